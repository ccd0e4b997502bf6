// Derives from one inequality a bound on each of its terms.
//
// Each bound alone would cite the bounds of all other terms. By halving the inequality again and again, k
// bounds take about k log k citations.
#pragma once

#include "mip/proof/writer.hpp"

namespace lgoint::mip {

class TermBounds {
  public:
    struct Term {
        Index column;
        Rational weight, least;               // The latter is the least value of weight · column.
        std::pair<Line, Rational> cancelled;  // The citation for -weight · column <= -least.
    };

    // The `sum` says that the terms add up to at most `rhs`.
    TermBounds(std::vector<Term> terms, Citations<Rational> sum, Rational rhs)
        : terms_(std::move(terms)), sum_(std::move(sum)), rhs_(std::move(rhs)) {}

    const Rational& weight(std::size_t k) const { return terms_[k].weight; }
    // A sum in which only term k is left.
    Citations<Rational> isolate(std::size_t k, ProofWriter& proof) {
        Block block{0, terms_.size()};
        Citations<Rational> sum;
        const Rational* rhs = &rhs_;
        const auto cancel_all_but = [&](Block kept, Rational& rest) {
            if (sum.empty()) sum = sum_;
            for (std::size_t other = block.first; other < block.second; ++other)
                if (other < kept.first || other >= kept.second)
                    sum.push_back(terms_[other].cancelled), rest -= terms_[other].least;
        };
        while (block.second - block.first > kShortBlock) {
            const std::size_t middle = (block.first + block.second) / 2;
            const Block half = k < middle ? Block{block.first, middle} : Block{middle, block.second};
            auto& [line, rest] = known_.try_emplace(half, kNoLine, *rhs).first->second;
            if (line == kNoLine) {
                cancel_all_but(half, rest);
                Form form;
                for (std::size_t kept = half.first; kept < half.second; ++kept)
                    form.emplace_back(terms_[kept].column, terms_[kept].weight);
                line = proof.derive(proof.state(form, kUpper, rest), sum, 1, false);
            }
            block = half, sum = {{line, 1}}, rhs = &rest;
        }
        Rational rest;
        cancel_all_but({k, k + 1}, rest);
        return sum;
    }

  private:
    using Block = std::pair<std::size_t, std::size_t>;
    static constexpr std::size_t kShortBlock = 8;

    std::vector<Term> terms_;
    Citations<Rational> sum_;
    Rational rhs_;
    std::map<Block, std::pair<Line, Rational>> known_;
};

}  // namespace lgoint::mip
