// A non-zero lattice vector d with |d| <= radii, that changes no row by more than its room.
#pragma once

#include "core/rows.hpp"

namespace lgoint::hulls {

class StepFinder {
  public:
    using Vector = std::vector<Word>;

    // Column 0 of the matrices is ignored. The entries of `congruences` are reduced.
    StepFinder(const Dense<Word>& rows, const Dense<Word>& congruences, Word modulus)
        : step(rows.width - 1), rows_(rows), congruences_(congruences), modulus_(modulus) {
        for (std::size_t j = 1; j < rows.width; ++j) {
            Word divisor = modulus;
            for (std::size_t i = 0; i < congruences.height; ++i) divisor = gcd(divisor, congruences[i][j]);
            orders_.push_back(modulus / divisor);
        }
    }

    // Tries the shortest lattice vector on each axis.
    bool along_an_axis(const Vector& radii, const Vector& rooms) {
        for (std::size_t j = radii.size(); j--;) {
            if (radii[j] < orders_[j]) continue;
            std::size_t i = 0;
            while (i < rows_.height && abs(rows_[i][j + 1] * orders_[j]) <= rooms[i]) ++i;
            work += i;
            if (i < rows_.height) continue;
            std::fill(step.begin(), step.end(), 0);
            step[j] = orders_[j];
            return true;
        }
        return false;
    }

    // Tries growing boxes, as long as they are small.
    bool by_collision(const Vector& radii, const Vector& rooms) {
        classify_rows(radii, rooms);
        const Word largest = *std::max_element(radii.begin(), radii.end());
        for (Word clip = 1; largest > 0; clip *= 4) {
            if (box_size(radii, largest) <= kSmallBox) clip = largest;
            if (collide(radii, clip, rooms)) return true;
            if (clip >= largest || is_exhausted_) break;
        }
        return false;
    }

    Vector step;
    std::size_t work = 0;  // In operations on entries.

  private:
    static constexpr std::size_t kMostSums = 1 << 13, kMostPairs = 1 << 15, kSmallBox = 256;
    static constexpr std::uint64_t kMixer = 0x9E3779B97F4A7C15;

    static std::uint64_t mixed(std::uint64_t value) { return (value ^ value >> 29) * kMixer; }

    static double box_size(const Vector& radii, Word clip) {
        double size = 1;
        for (const Word radius : radii) size *= 1 + to_float(std::min(radius, clip));
        return size;
    }

    // A row is tight if it may not change at all, and loose if it may but could change too much.
    void classify_rows(const Vector& radii, const Vector& rooms) {
        support_.clear(), loose_.clear();
        for (std::size_t j = 0; j < radii.size(); ++j)
            if (radii[j] > 0) support_.push_back(j);
        tight_hashes_.assign(support_.size(), 0);
        for (std::size_t i = 0; i < rows_.height; ++i) {
            Word reach = 0;
            for (const std::size_t j : support_) reach += abs(rows_[i][j + 1]) * radii[j];
            if (reach <= rooms[i] || reach - reach % modulus_ <= rooms[i]) continue;
            if (rooms[i] >= modulus_) {
                loose_.push_back(i);
                continue;
            }
            const std::uint64_t weight = mixed(mixed(i + 1)) | 1;
            for (std::size_t k = 0; k < support_.size(); ++k)
                tight_hashes_[k] += weight * std::uint64_t(rows_[i][support_[k] + 1].raw);
        }
        work += 20 + rows_.height * (2 + support_.size());
    }

    // Lists the sums of the box's vectors, numbered in a mixed radix, and compares those with one hash.
    bool collide(const Vector& radii, Word clip, const Vector& rooms) {
        const std::size_t classes = congruences_.height, width = 1 + classes + loose_.size();
        const auto count = std::size_t(std::min(box_size(radii, clip), double(kMostSums)));
        const std::size_t bits = bit_length(Word(count)) + 1;
        heads_.assign(std::size_t(1) << bits, 0);
        if (sums_.size() < count * width) sums_.resize(count * width);
        if (next_.size() < count) next_.resize(count);
        std::fill_n(sums_.begin(), width, 0);
        heads_[0] = 1, next_[0] = 0;
        radices_.clear(), pending_.clear(), column_.resize(width);
        std::size_t size = 1, pairs = 0;
        is_exhausted_ = true;
        for (std::size_t k = 0; k < support_.size() && size < count; ++k) {
            const std::size_t j = support_[k], layer = size;
            radices_.push_back(std::min({radii[j], clip, Word(kMostSums)}).raw + 1);
            column_[0] = tight_hashes_[k];
            for (std::size_t i = 0; i < classes; ++i) column_[1 + i] = congruences_[i][j + 1].raw;
            for (std::size_t i = 0; i < loose_.size(); ++i)
                column_[1 + classes + i] = rows_[loose_[i]][j + 1].raw;
            for (const std::size_t end = std::min(count, layer * radices_.back()); size < end; ++size) {
                std::uint64_t* sum = &sums_[size * width];
                const std::uint64_t* before = sum - layer * width;
                for (std::size_t i = 0; i < width; ++i) sum[i] = before[i] + column_[i];
                std::uint64_t hash = mixed(sum[0]);
                for (std::size_t i = 1; i <= classes; ++i) {
                    if (sum[i] >= std::uint64_t(modulus_.raw)) sum[i] -= modulus_.raw;
                    hash = mixed(hash + sum[i]);
                }
                std::uint32_t& head = heads_[hash >> (64 - bits)];
                work += 4 + width;
                for (std::uint32_t other = head; other; other = next_[other - 1]) {
                    work += 3;
                    if (++pairs > kMostPairs) return false;
                    if (are_close(sum, &sums_[(other - 1) * width], rooms) && take(size, other - 1, rooms))
                        return true;
                }
                pending_.emplace_back(&head - heads_.data(), size);
            }
            // They join only now, as a pair that shares the newest variable repeats an earlier difference.
            for (const auto& [bucket, index] : pending_)
                next_[index] = std::exchange(heads_[bucket], index + 1);
            pending_.clear();
        }
        is_exhausted_ = count == kMostSums;
        return false;
    }

    bool are_close(const std::uint64_t* a, const std::uint64_t* b, const Vector& rooms) const {
        for (std::size_t i = 0; i <= congruences_.height; ++i)
            if (*a++ != *b++) return false;
        for (const std::size_t i : loose_)
            if (std::abs(std::int64_t(*a++ - *b++)) > rooms[i].raw) return false;
        return true;
    }

    // Hashes may agree by chance, so all rows are tested.
    bool take(std::size_t first, std::size_t second, const Vector& rooms) {
        std::fill(step.begin(), step.end(), 0);
        for (std::size_t k = 0; k < radices_.size(); first /= radices_[k], second /= radices_[k], ++k)
            step[support_[k]] = Word(first % radices_[k]) - Word(second % radices_[k]);
        work += rows_.height * step.size();
        for (std::size_t i = 0; i < rows_.height; ++i)
            if (abs(dot(rows_[i] + 1, step.data(), step.size())) > rooms[i]) return false;
        return true;
    }

    const Dense<Word>&rows_, &congruences_;
    Word modulus_;
    Vector orders_;
    Indices support_, loose_, radices_;
    std::vector<std::uint64_t> tight_hashes_, column_;
    std::vector<std::uint64_t> sums_;  // For each vector: the tight rows' hash, the classes, the loose rows.
    std::vector<std::uint32_t> heads_, next_;  // Chains of vectors, numbered from 1.
    std::vector<std::pair<std::size_t, std::size_t>> pending_;
    bool is_exhausted_ = false;
};

}  // namespace lgoint::hulls
