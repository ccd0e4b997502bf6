#include "polyhedra/conversion/edge_graph.hpp"

#include <deque>

#include "polyhedra/conversion/double_description.hpp"
#include "polyhedra/conversion/facet_links.hpp"
#include "polyhedra/conversion/ray_arithmetic.hpp"

namespace lgoint::polyhedra::conversion {
namespace {

template <class T>
class EdgeGraph : public GraphDescription::Graph {
  public:
    // Starts from the rays of a simplicial cone that contains the final one.
    EdgeGraph(Dense<T> simplex, Dense<T> rows, Watch& watch)
        : rays_(std::move(simplex)),
          rows_(std::move(rows)),
          ray_bits_(largest_bit_length(rays_)),
          row_bits_(largest_bit_length(rows_)),
          links_(rays_.height),
          rows_used_(std::uint32_t(rays_.height)),
          watch_(&watch) {
        grow(rays_.height);
        facet_ = indices_below<RayList>(rays_.height);
        for (const RayIndex ray : facet_) {
            std::copy_if(facet_.begin(), facet_.end(), std::back_inserter(tight_[ray]),
                         [&](auto k) { return k != ray; });
            neighbours_[ray] = tight_[ray];
        }
        file_under_facet(indices_below<RowList>(rows_.height));
    }

    bool advance(Watch& watch) override {
        watch_ = &watch;
        for (; !pending_.empty(); pending_.pop_front()) {
            const RayIndex ray = pending_.front();
            if (waiting_[ray].empty()) continue;
            watch_->set_progress(rows_settled_++, rows_.height);
            watch_->tick();
            const auto cut_with = [&](const auto& form) { return cut(form, ray); };
            if (!with_linear_form(rows_[take_deepest_row(ray)], rows_.width, ray_bits_, cut_with))
                return false;
            if (watch.meter.done >= watch.meter.turn_end) break;
        }
        return true;
    }

    bool is_done() const override { return pending_.empty(); }

    Rows rays() const override {
        Dense<T> living(0, rays_.width);
        living.entries.reserve((rays_.height - free_.size()) * rays_.width);
        for (RayIndex ray = 0; ray < rays_.height; ++ray)
            if (!tight_[ray].empty()) living.append(rays_[ray]);
        return living;
    }

  private:
    static constexpr signed char kUnseen = 2;

    void grow(std::size_t size) {
        if (size > std::numeric_limits<RayIndex>::max() / 2) throw std::bad_alloc();
        rays_.resize(size), tight_.resize(size), neighbours_.resize(size), waiting_.resize(size);
        signs_.resize(size, kUnseen);
    }

    // The deepest cut is likely to be a facet in the end, and to make many other rows redundant.
    std::uint32_t take_deepest_row(RayIndex ray) {
        RowList& rows = waiting_[ray];
        with_linear_form(rays_[ray], rays_.width, row_bits_, [&](const auto& form) {
            typename std::decay_t<decltype(form)>::Value least(0), value, spare;
            std::size_t deepest = 0;
            for (std::size_t k = 0; k < rows.size(); ++k) {
                if (k % 1024 == 1023) watch_->tick();
                form.evaluate(rows_[rows[k]], value, spare);
                if (value < least) least = value, deepest = k;
            }
            std::swap(rows[deepest], rows.back());
        });
        const std::uint32_t row = rows.back();
        rows.pop_back();
        return row;
    }

    template <class V>
    bool cut(const LinearForm<V>& form, RayIndex first_negative) {
        explore(form, first_negative);
        if (sides_.negative.size() + sides_.zero.size() == rays_.height - free_.size()) return false;

        watch_->charge(work_of((1 + edges_.size()) * 100 * rays_.width, 2 * ray_bits_));
        const std::uint32_t row = rows_used_++;
        facet_.clear();
        add_crossings(crossings(rays_, edges_, form, ray_bits_, *watch_));
        for (const RayIndex ray : sides_.zero) {
            RayList& around = neighbours_[ray];
            around.erase(
                std::remove_if(around.begin(), around.end(), [&](auto other) { return signs_[other] <= 0; }),
                around.end());
            facet_.push_back(ray);
        }
        for (const RayIndex ray : facet_) tight_[ray].push_back(row);
        const auto link = [&](RayIndex a, RayIndex b) {
            neighbours_[a].push_back(b), neighbours_[b].push_back(a);
        };
        if (!links_.find(facet_, tight_, *watch_, link)) return false;

        for (const RayIndex ray : sides_.negative) {
            file_under_facet(std::exchange(waiting_[ray], {}));
            tight_[ray].clear();
            free_.push_back(ray);
        }
        for (const RayList* side : {&sides_.positive, &sides_.negative, &sides_.zero})
            for (const RayIndex ray : *side) signs_[ray] = kUnseen;
        return true;
    }

    // Finds the rays cut off, their neighbours' signs, and the edges that the row crosses.
    template <class V>
    void explore(const LinearForm<V>& form, RayIndex first_negative) {
        sides_.positive.clear(), sides_.zero.clear(), edges_.clear();
        sides_.negative.assign(1, first_negative);
        signs_[first_negative] = -1;
        V value, spare;
        for (std::size_t k = 0; k < sides_.negative.size(); ++k) {
            if (k % 256 == 255) watch_->tick();
            const RayIndex ray = sides_.negative[k];
            for (const RayIndex other : neighbours_[ray]) {
                if (signs_[other] == kUnseen) {
                    form.evaluate(rays_[other], value, spare);
                    signs_[other] = static_cast<signed char>(sgn(value));
                    (sgn(value) > 0   ? sides_.positive
                     : sgn(value) < 0 ? sides_.negative
                                      : sides_.zero)
                        .push_back(other);
                }
                if (signs_[other] > 0) edges_.emplace_back(other, ray);
            }
        }
    }

    void add_crossings(Dense<T> fresh) {
        ray_bits_ = std::max(ray_bits_, largest_bit_length(fresh));
        for (std::size_t k = 0; k < edges_.size(); ++k) {
            if (k % 4096 == 4095) watch_->tick();
            if (free_.empty()) free_.push_back(RayIndex(rays_.height)), grow(rays_.height + 1);
            const RayIndex ray = free_.back();
            const auto [positive, negative] = edges_[k];
            free_.pop_back();
            std::swap_ranges(fresh[k], fresh[k] + fresh.width, rays_[ray]);
            const RowList &a = tight_[positive], &b = tight_[negative];
            tight_[ray].reserve(std::min(a.size(), b.size()));
            std::set_intersection(a.begin(), a.end(), b.begin(), b.end(), std::back_inserter(tight_[ray]));
            *std::find(neighbours_[positive].begin(), neighbours_[positive].end(), negative) = ray;
            neighbours_[ray].reserve(tight_[ray].capacity());
            neighbours_[ray].assign(1, positive);
            facet_.push_back(ray);
        }
    }

    void file_under_facet(const RowList& rows) {
        for (const std::uint32_t row : rows) {
            watch_->tick();
            const auto violated = with_linear_form(rows_[row], rows_.width, ray_bits_, [&](const auto& form) {
                typename std::decay_t<decltype(form)>::Value value, spare;
                return std::find_if(facet_.begin(), facet_.end(), [&](RayIndex ray) {
                    form.evaluate(rays_[ray], value, spare);
                    return sgn(value) < 0;
                });
            });
            watch_->charge(work_of(100 + (violated - facet_.begin()) * rows_.width, ray_bits_ + row_bits_));
            if (violated == facet_.end()) {
                ++rows_settled_;
                continue;
            }
            if (waiting_[*violated].empty()) pending_.push_back(*violated);
            waiting_[*violated].push_back(row);
        }
    }

    Dense<T> rays_, rows_;
    std::size_t ray_bits_, row_bits_;
    // For each ray: the rows on which it is tight, numbered as they were added, and none if it is gone.
    std::vector<RowList> tight_;
    std::vector<RayList> neighbours_;
    std::vector<RowList> waiting_;
    std::vector<signed char> signs_;
    RayList free_;
    std::deque<RayIndex> pending_;

    // The current step.
    Sides sides_;
    std::vector<RayPair> edges_;
    RayList facet_;

    FacetLinks links_;
    std::uint32_t rows_used_;
    std::size_t rows_settled_ = 0;
    Watch* watch_;  // that of the call under way
};

}  // namespace

GraphDescription::GraphDescription(Rows inequalities, const Rows& equations, Watch& watch)
    : rows_(std::move(inequalities)) {
    DoubleDescription start(rows_.width());
    start.add_equations(equations, watch);
    start.add_independent(rows_, watch);
    simplex_ = start.rays(), lines_ = start.lines();
}

bool GraphDescription::advance(Watch& watch) {
    if (simplex_.height() < 3) return false;
    const auto start = [&](auto zero) {
        using T = decltype(zero);
        graph_ = std::make_shared<EdgeGraph<T>>(simplex_.as<T>(), rows_.as<T>(), watch);
    };
    for (;; ++overflows_, graph_.reset()) {
        try {
            if (!graph_) overflows_ == 0 ? start(Word{}) : overflows_ == 1 ? start(Wide{}) : start(Big{});
            return graph_->advance(watch);
        } catch (const Overflow&) {
        }
    }
}

}  // namespace lgoint::polyhedra::conversion
