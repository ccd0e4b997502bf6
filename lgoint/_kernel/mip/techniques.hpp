// The parts of branch-and-cut that can be switched off. None changes an optimal value.
#pragma once

#include <array>
#include <bitset>
#include <stdexcept>
#include <string>
#include <vector>

namespace lgoint::mip {

enum class Technique {
    bounds,
    coefficients,
    probing,
    singletons,
    aggregation,
    dominated,
    parallel,  // Presolve.
    mir,
    gomory,
    cover,
    clique,
    implied,  // Cuts.
    heuristics,
    conflicts,
    restarts,
    patience,  // A short plain search comes first, and workers are added only as the search gets long.
};

class Techniques {
  public:
    static constexpr std::array kNames = {"bounds",      "coefficients", "probing",  "singletons",
                                          "aggregation", "dominated",    "parallel", "mir",
                                          "gomory",      "cover",        "clique",   "implied",
                                          "heuristics",  "conflicts",    "restarts", "patience"};

    Techniques() = default;
    explicit Techniques(const std::vector<std::string>& names) {
        for (const std::string& name : names) {
            std::size_t k = 0;
            while (k < kNames.size() && name != kNames[k]) ++k;
            if (k == kNames.size()) throw std::invalid_argument("no such technique: " + name);
            bits_.set(k);
        }
    }

    bool operator[](Technique technique) const { return bits_[std::size_t(technique)]; }
    void set(Technique technique, bool is_on) { bits_[std::size_t(technique)] = is_on; }
    bool is_plain() const { return bits_.none(); }
    bool any_of(Technique first, Technique last) const {
        for (auto k = std::size_t(first); k <= std::size_t(last); ++k)
            if (bits_[k]) return true;
        return false;
    }

  private:
    std::bitset<kNames.size()> bits_;
};

}  // namespace lgoint::mip
