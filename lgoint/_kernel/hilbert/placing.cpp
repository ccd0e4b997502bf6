// The partial placing triangulation of Bruns, Hemmecke, Ichim, Köppe and Söger.
//
// Each further ray adds a pyramid over every facet that it sees. If the ray has height 1 over the facet, each
// integer point of the pyramid is a point of the facet plus a multiple of the ray, so it can be left out.
// The bases of the other pyramids are split by pulling.
#include <numeric>

#include "core/pulling.hpp"
#include "hilbert/candidates.hpp"
#include "hilbert/hilbert.hpp"
#include "hilbert/turn.hpp"
#include "polyhedra/conversion/double_description.hpp"

namespace lgoint::hilbert {
namespace {

using polyhedra::conversion::DoubleDescription;

constexpr std::size_t kSimplicesPerBatch = 8192;

// The rays by rising degree, which keeps the determinants small, but with an independent set in front.
Rows placing_order(const Rows& rays, const Rows& facets, Watch& watch) {
    return in_narrowest_type([&](auto zero) {
        using T = decltype(zero);
        const Dense<T> normals = facets.as<T>(), edges = rays.as<T>();
        std::vector<T> grading(edges.width, T(0)), degrees;
        for (std::size_t k = 0; k < normals.entries.size(); ++k)
            grading[k % edges.width] += normals.entries[k];
        for (std::size_t i = 0; i < edges.height; ++i)
            degrees.push_back(dot(grading.data(), edges[i], edges.width));
        Indices order = indices_below(edges.height), first, rest;
        std::stable_sort(order.begin(), order.end(), [&](auto a, auto b) { return degrees[a] < degrees[b]; });
        Parallelepiped<T> box(rays, watch);
        for (const std::size_t ray : order)
            (first.size() < edges.width && box.exchange(ray, first) ? first : rest).push_back(ray);
        first.insert(first.end(), rest.begin(), rest.end());
        return take_rows(rays, first);
    });
}

}  // namespace

struct Placing::State {
    State(const Rows& given, const Rows& facets, const Big& max_volume, Watch& watch)
        : size(given.width()),
          placed(size),
          rays(placing_order(given, facets, watch)),
          max_volume(max_volume),
          hull(size),
          batch{indices_below(size)} {
        Dense<Word> ones(1, size);
        std::fill(ones.entries.begin(), ones.entries.end(), 1);
        centre = multiply(ones, take_rows(rays, batch[0]), watch);
    }

    bool has_simplices() const { return !pyramids.is_done() || placed < rays.height(); }

    // Starts on the pyramids of the next ray.
    void place(Watch& watch) {
        Indices new_rays(placed - in_hull);
        std::iota(new_rays.begin(), new_rays.end(), std::exchange(in_hull, placed));
        hull.add_inequalities(take_rows(rays, new_rays), watch);
        const Rows facets = primitive_rows(hull.rays(), watch);
        in_narrowest_type([&](auto zero) {
            using T = decltype(zero);
            const Dense<T> normals = facets.as<T>(), edges = rays.as<T>();
            const auto mark_rays_on = [&](std::size_t facet, BitRows& sets) {
                if (facet % 16 == 0) watch.tick();
                watch.charge(placed * size);
                sets.resize(sets.height + 1);
                for (std::size_t i = 0; i < placed; ++i)
                    if (sgn(dot(normals[facet], edges[i], size)) == 0) set_bit(sets[sets.height - 1], i);
            };
            BitRows bases(0, words_for(placed + 1)), hull_facets = bases;
            bool are_simplices = true;
            for (std::size_t f = 0; f < normals.height; ++f) {
                if (dot(normals[f], edges[placed], size) >= -1) continue;
                mark_rays_on(f, bases);
                are_simplices &= count_bits(bases[bases.height - 1], bases.words) < int(size);
            }
            for (std::size_t f = 0; !are_simplices && f < normals.height; ++f) mark_rays_on(f, hull_facets);
            pyramids = Pulling(size, placed, std::move(bases), std::move(hull_facets));
        });
        watch.charge(facets.height() * size * 20);
        ++placed;
    }

    void fill_batch(const Turn& turn) {
        while (has_simplices() && batch.size() < kSimplicesPerBatch) {
            const std::size_t before = batch.size();
            pyramids.is_done() ? place(turn.watch) : pyramids.advance(64, batch);
            // Most steps only pass over a face, so the work goes with the simplices.
            turn.watch.tick(), turn.watch.charge(64 * 40 + 100 * size * (batch.size() - before));
            if (turn.is_over()) return;
        }
    }

    std::size_t size, placed, in_hull = 0, done = 0, earlier = 0;
    Rows rays, centre;  // The centre lies inside the first simplex, so beneath the base of each pyramid.
    Big max_volume;
    DoubleDescription hull;
    Pulling pyramids;
    std::vector<Indices> batch;
};

Placing::Placing(const Rows& rays, const Rows& facets, const Big& max_volume, Watch& watch)
    : state_(std::make_unique<State>(rays, facets, max_volume, watch)) {}

Placing::~Placing() = default;

std::tuple<Rows, std::vector<Rows>, bool> Placing::advance(Watch& watch) {
    State& state = *state_;
    const Turn turn(watch);
    std::vector<Candidates> workers(watch.threads(), {state.rays, state.centre, state.max_volume, watch});
    const auto is_finished = [&] { return state.batch.empty() && !state.has_simplices(); };
    do {
        watch.set_progress(state.earlier + state.done, 0);
        if (state.done == 0) state.fill_batch(turn);
        const std::size_t count = state.batch.size();
        state.done = turn.work_on(state.done, count, [&](std::size_t k, unsigned worker) {
            return workers[worker].add_simplex(state.batch[k]);
        });
        if (state.done == count) state.earlier += std::exchange(state.done, 0), state.batch.clear();
    } while (!is_finished() && !turn.is_over());
    std::vector<Rows> points, oversized;
    for (Candidates& worker : workers) {
        std::move(worker.points.begin(), worker.points.end(), std::back_inserter(points));
        std::move(worker.oversized.begin(), worker.oversized.end(), std::back_inserter(oversized));
    }
    return {concatenate(points, state.size), std::move(oversized), is_finished()};
}

}  // namespace lgoint::hilbert
