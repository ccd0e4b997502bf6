#include "polyhedra/conversion/double_description.hpp"

#include <limits>
#include <stdexcept>

#include "polyhedra/conversion/ray_arithmetic.hpp"

namespace lgoint::polyhedra::conversion {
namespace {

template <class T, class V>
Sides classify(const Dense<T>& rays, const LinearForm<V>& form, std::size_t bits, Watch& watch) {
    watch.charge(work_of(200 + rays.height * (4 + form.size() / 2), bits));
    std::vector<signed char> signs(rays.height);
    watch.parallel_for(rays.height, chunk_for(form.size(), bits), [&](auto begin, auto end, unsigned) {
        V value, spare;
        for (std::size_t ray = begin; ray < end; ++ray) {
            form.evaluate(rays[ray], value, spare);
            signs[ray] = static_cast<signed char>(sgn(value));
        }
    });
    Sides sides;
    if (std::find(signs.begin(), signs.end(), 1) != signs.end()) sides.positive.reserve(rays.height);
    for (RayIndex ray = 0; ray < rays.height; ++ray)
        (signs[ray] > 0 ? sides.positive : signs[ray] < 0 ? sides.negative : sides.zero).push_back(ray);
    return sides;
}

// Each vector moved along `line`, on which the form is positive, into the form's hyperplane.
template <class T, class V>
Dense<T> projected(Dense<T> vectors, const T* line, const LinearForm<V>& form, std::size_t bits,
                   Watch& watch) {
    watch.charge(work_of(vectors.height * vectors.width * 2, bits));
    watch.parallel_for(vectors.height, chunk_for(12 * vectors.width, 2 * bits),
                       [&](auto begin, auto end, unsigned) {
                           Combiner combiner(vectors.width, bits);
                           V on_line, value, spare;
                           for (std::size_t k = begin; k < end; ++k) {
                               form.evaluate(vectors[k], value, spare);
                               if (sgn(value) == 0) continue;
                               form.evaluate(line, on_line, spare);
                               value = -value;
                               combiner.combine(on_line, vectors[k], value, line, vectors[k]);
                           }
                       });
    return vectors;
}

template <class T>
std::size_t rank_of(const Dense<T>& rays, const RayList& chosen, std::size_t at_most, Watch& watch) {
    Dense<Big> echelon(0, rays.width);
    std::vector<std::size_t> pivots;
    std::vector<Big> row(rays.width);
    for (std::size_t k = 0; k < chosen.size() && pivots.size() < at_most; ++k) {
        for (std::size_t j = 0; j < rays.width; ++j) assign(row[j], rays[chosen[k]][j]);
        for (std::size_t i = 0; i < pivots.size(); ++i) {
            const Big factor = row[pivots[i]];
            if (factor == 0) continue;
            watch.tick();
            for (std::size_t j = 0; j < rays.width; ++j)
                row[j] = row[j] * echelon[i][pivots[i]] - factor * echelon[i][j];
            make_primitive(row.data(), rays.width);
        }
        const auto pivot = std::find_if(row.begin(), row.end(), [](const Big& entry) { return entry != 0; });
        if (pivot != row.end()) pivots.push_back(pivot - row.begin()), echelon.append(row.data());
    }
    return pivots.size();
}

}  // namespace

DoubleDescription::DoubleDescription(std::size_t width) : width_(width) {
    Vectors<Word> vectors{{0, width}, {width, width}};
    for (std::size_t j = 0; j < width; ++j) vectors.lines[j][j] = 1;
    vectors_ = std::move(vectors);
}

std::size_t DoubleDescription::add(const Rows& rows, Addition addition, Watch& watch, std::size_t first,
                                   std::size_t work) {
    const bool as_equations = addition == Addition::equations;
    if (rows.width() != width_) throw std::invalid_argument("the widths differ");
    std::size_t i = first;
    for (const std::size_t start = watch.meter.done; i < rows.height() && watch.meter.done - start < work;) {
        if (addition == Addition::independent && line_count() == 0) break;
        watch.set_progress(i, rows.height());
        watch.tick();
        const auto add_form = [&](const auto& form) {
            std::visit(
                [&](auto& vectors) {
                    if (!use_up_a_line(vectors, form, as_equations, watch) &&
                        addition != Addition::independent)
                        cut(vectors, form, as_equations, watch);
                },
                vectors_);
        };
        try {
            rows.visit(
                [&](const auto& matrix) { with_linear_form(matrix[i], width_, vector_bits_, add_form); });
            ++i;
        } catch (const Overflow&) {
            widen_numbers();
        }
    }
    return i;
}

template <class T, class Form>
bool DoubleDescription::use_up_a_line(Vectors<T>& vectors, const Form& form, bool is_equation, Watch& watch) {
    const Sides sides = classify(vectors.lines, form, vector_bits_, watch);
    if (sides.zero.size() == vectors.lines.height) return false;
    const bool is_reversed =
        sides.positive.empty() || (!sides.negative.empty() && sides.negative[0] < sides.positive[0]);
    const std::size_t chosen = is_reversed ? sides.negative[0] : sides.positive[0];
    std::vector<T> line(vectors.lines[chosen], vectors.lines[chosen] + width_);
    if (is_reversed)
        for (T& entry : line) entry = -entry;

    Dense<T> other_lines(0, width_);
    for (std::size_t k = 0; k < vectors.lines.height; ++k)
        if (k != chosen) other_lines.append(vectors.lines[k]);
    vectors = {projected(vectors.rays, line.data(), form, vector_bits_, watch),
               projected(std::move(other_lines), line.data(), form, vector_bits_, watch)};
    vector_bits_ =
        std::max({vector_bits_, largest_bit_length(vectors.rays), largest_bit_length(vectors.lines)});

    if (!is_equation) {
        const std::size_t bit = tight_.take_bit(dimension_++);
        for (std::size_t ray = 0; ray < vectors.rays.height; ++ray) set_bit(tight_.sets[ray], bit);
        tight_.append_all_but(bit);
        vectors.rays.append(line.data());
        serials_.push_back(0);
    }
    for (auto& serial : serials_) serial = ++last_serial_;
    return true;
}

template <class T, class Form>
void DoubleDescription::cut(Vectors<T>& vectors, const Form& form, bool is_equation, Watch& watch) {
    Dense<T>& rays = vectors.rays;
    Sides sides = classify(rays, form, vector_bits_, watch);
    if (sides.negative.empty() && (sides.positive.empty() || !is_equation)) return;

    if (sides.negative.empty() || sides.positive.empty()) {
        // Only a face is left.
        dimension_ = rank_of(rays, sides.zero, dimension_ - 1, watch);
        remove_rays(rays, sides.negative.empty() ? sides.positive : sides.negative);
        tight_.drop_equations();
        return;
    }

    const std::vector<RayPair> edges = crossing_edges(tight_.sets, sides, dimension_, watch);
    if (rays.height + edges.size() > std::numeric_limits<RayIndex>::max()) throw std::bad_alloc();
    watch.charge(work_of(edges.size() * 12 * width_, 2 * vector_bits_));
    Dense<T> fresh = crossings(rays, edges, form, vector_bits_, watch);
    vector_bits_ = std::max(vector_bits_, largest_bit_length(fresh));

    const std::size_t first = rays.height;
    BitRows& sets = tight_.sets;
    rays.append(std::move(fresh));
    sets.resize(rays.height);
    for (std::size_t k = 0; k < edges.size(); ++k) {
        for (std::size_t w = 0; w < sets.words; ++w)
            sets[first + k][w] = sets[edges[k].first][w] & sets[edges[k].second][w];
        serials_.push_back(++last_serial_);
    }

    if (is_equation) {
        --dimension_;
        RayList off_plane(sides.positive.size() + sides.negative.size());
        std::merge(sides.positive.begin(), sides.positive.end(), sides.negative.begin(), sides.negative.end(),
                   off_plane.begin());
        remove_rays(rays, off_plane);
    } else {
        const std::size_t bit = tight_.take_bit(dimension_);
        for (const RayIndex ray : sides.zero) set_bit(sets[ray], bit);
        for (std::size_t ray = first; ray < rays.height; ++ray) set_bit(sets[ray], bit);
        remove_rays(rays, sides.negative);
    }
}

template <class T>
void DoubleDescription::remove_rays(Dense<T>& rays, const RayList& rising) {
    std::size_t count = rays.height;
    for (auto hole = rising.rbegin(); hole != rising.rend(); ++hole) {
        if (*hole == --count) continue;
        std::move(rays[count], rays[count] + width_, rays[*hole]);
        std::copy_n(tight_.sets[count], tight_.sets.words, tight_.sets[*hole]);
        serials_[*hole] = serials_[count];
    }
    rays.resize(count);
    tight_.sets.resize(count);
    serials_.resize(count);
}

void DoubleDescription::widen_numbers() {
    if (const auto* words = std::get_if<Vectors<Word>>(&vectors_))
        vectors_ = Vectors<Wide>{words->rays.as<Wide>(), words->lines.as<Wide>()};
    else if (const auto* wide = std::get_if<Vectors<Wide>>(&vectors_))
        vectors_ = Vectors<Big>{wide->rays.as<Big>(), wide->lines.as<Big>()};
    else
        throw std::logic_error("an overflow that wider storage cannot cure");
}

std::size_t DoubleDescription::line_count() const {
    return std::visit([](const auto& vectors) { return vectors.lines.height; }, vectors_);
}

std::size_t DoubleDescription::memory() const {
    const std::size_t entry = vectors_.index() < 2 ? 8 << vectors_.index() : 40 + vector_bits_ / 8;
    return ray_count() * (width_ * entry + sizeof(Bits) * tight_.sets.words);
}

Rows DoubleDescription::rays() const {
    return std::visit([](const auto& vectors) { return Rows(vectors.rays); }, vectors_);
}

Rows DoubleDescription::lines() const {
    return std::visit([](const auto& vectors) { return Rows(vectors.lines); }, vectors_);
}

std::optional<std::pair<std::uint64_t, Rows>> DoubleDescription::ray_after(std::uint64_t serial) const {
    auto [serials, rays] = rays_after(serial, 1);
    return serials.empty() ? std::nullopt : std::optional(std::pair(serials[0], std::move(rays)));
}

std::pair<std::vector<std::uint64_t>, Rows> DoubleDescription::rays_after(std::uint64_t serial,
                                                                          std::size_t most) const {
    Indices later;
    for (std::size_t ray = 0; ray < serials_.size(); ++ray)
        if (serials_[ray] > serial) later.push_back(ray);
    most = std::min(most, later.size());
    std::partial_sort(later.begin(), later.begin() + most, later.end(),
                      [&](std::size_t a, std::size_t b) { return serials_[a] < serials_[b]; });
    later.resize(most);
    std::vector<std::uint64_t> serials;
    for (const std::size_t ray : later) serials.push_back(serials_[ray]);
    return {serials,
            std::visit([&](const auto& vectors) { return Rows(vectors.rays.take(later)); }, vectors_)};
}

}  // namespace lgoint::polyhedra::conversion
