// Motzkin's double description method: the extreme rays and lines of a cone, kept up to date as rows come.
//
// A row that is not orthogonal to all lines turns one of them into a ray. Any other row keeps the rays that
// satisfy it and adds one ray for each edge that it crosses.
#pragma once

#include <optional>
#include <variant>

#include "core/rows.hpp"
#include "polyhedra/conversion/adjacency.hpp"
#include "polyhedra/conversion/tight_rows.hpp"

namespace lgoint::polyhedra::conversion {

class DoubleDescription {
  public:
    // The whole space.
    explicit DoubleDescription(std::size_t width);

    // Intersects with row·x >= 0, or = 0, for each row in turn. If stopped, the rows so far are in.
    void add_inequalities(const Rows& rows, Watch& watch) { add(rows, Addition::inequalities, watch); }
    void add_equations(const Rows& rows, Watch& watch) { add(rows, Addition::equations, watch); }
    // From the row `first` on, until it has taken so much `work`. Returns the first row that is still to
    // come.
    std::size_t add_some(const Rows& rows, std::size_t first, std::size_t work, Watch& watch) {
        return add(rows, Addition::inequalities, watch, first, work);
    }
    // Only those inequalities that turn a line into a ray.
    void add_independent(const Rows& rows, Watch& watch) { add(rows, Addition::independent, watch); }

    Rows rays() const;
    Rows lines() const;
    std::size_t ray_count() const { return serials_.size(); }
    // Roughly, in bytes.
    std::size_t memory() const;

    // Rays are numbered from 1 as they arise. The first living one after `serial`, with its number.
    std::optional<std::pair<std::uint64_t, Rows>> ray_after(std::uint64_t serial) const;
    // The same for at `most` so many, the oldest first.
    std::pair<std::vector<std::uint64_t>, Rows> rays_after(std::uint64_t serial, std::size_t most) const;

  private:
    enum class Addition { inequalities, equations, independent };

    template <class T>
    struct Vectors {
        Dense<T> rays, lines;
    };

    std::size_t add(const Rows& rows, Addition addition, Watch& watch, std::size_t first = 0,
                    std::size_t work = WorkMeter::kUnlimited);

    // These throw Overflow before they change anything.
    template <class T, class V>
    bool use_up_a_line(Vectors<T>& vectors, const V& form, bool is_equation, Watch& watch);
    template <class T, class V>
    void cut(Vectors<T>& vectors, const V& form, bool is_equation, Watch& watch);

    template <class T>
    void remove_rays(Dense<T>& rays, const RayList& rising);
    void widen_numbers();
    std::size_t line_count() const;

    std::size_t width_;
    std::variant<Vectors<Word>, Vectors<Wide>, Vectors<Big>> vectors_;
    std::size_t vector_bits_ = 1;  // no entry is longer
    std::size_t dimension_ = 0;    // of the cone modulo its lines
    TightRows tight_;
    std::vector<std::uint64_t> serials_;
    std::uint64_t last_serial_ = 0;
};

}  // namespace lgoint::polyhedra::conversion
