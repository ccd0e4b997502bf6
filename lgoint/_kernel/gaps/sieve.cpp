#include "gaps/sieve.hpp"

#include "gaps/walk.hpp"

namespace lgoint::gaps {
namespace {

// Each run of so many points starts from the same basis, so it does not matter which thread takes it.
constexpr std::size_t kRun = 128;

template <class Work>
void in_words_or_big(const Work& work) {
    try {
        work(Word{});
    } catch (const Overflow&) {
        work(Big{});
    }
}

void describe_next(Pool& pool) {
    const std::size_t width = pool.exact.width, index = pool.rough.height;
    const Big* row = pool.exact[index];
    const Big unit = Big(1) << largest_bit_length(row, width);
    std::vector<float> direction(width);
    Support support = 0;
    float squares = 0;
    for (std::size_t j = 0; j < width; ++j) {
        direction[j] = float(lp::dense::estimate(row[j], unit));
        squares += direction[j] * direction[j];
        if (j >= 64 || sgn(row[j]) == 0) continue;
        support |= Support(1) << j;
        (sgn(row[j]) > 0 ? pool.positive : pool.negative) |= Support(1) << j;
    }
    for (float& entry : direction) entry /= squares > 0 ? std::sqrt(squares) : 1;
    pool.rough.append(direction.data());
    pool.all.append(index, direction.data());
    pool.supports.push_back(support);
}

}  // namespace

Sieve::Sieve(std::size_t width) : pool_(width), start_(width) {
    if (width == 0) throw std::invalid_argument("a sieve needs a coordinate");
}

void Sieve::require_width(std::size_t width) const {
    if (width != pool_.exact.width) throw std::invalid_argument("the widths differ");
}

void Sieve::add(const Rows& generators, Watch& watch) {
    require_width(generators.width());
    const std::size_t width = generators.width(), first = pool_.exact.height;
    watch.charge(100 * generators.height() * width);
    pool_.exact.append(generators.as<Big>());
    try {
        if (pool_.words) pool_.words->append(generators.as<Word>());
    } catch (const Overflow&) {
        pool_.words.reset();
    }
    std::vector<Big> column(width), origin(width);
    for (std::size_t k = first; k < pool_.exact.height; ++k) {
        describe_next(pool_);
        for (std::size_t i = 0; i < width; ++i) {
            if (start_.members[i] != kVacant || dot(start_.inverse[i], pool_.exact[k], width) == 0) continue;
            start_.express(pool_.exact[k], column);
            start_.exchange(i, k, column, origin);
            break;
        }
    }
}

std::optional<std::vector<Big>> Sieve::separate(const std::vector<Big>& point, Watch& watch) {
    require_width(point.size());
    std::optional<std::vector<Big>> facet;
    in_words_or_big([&](auto type) {
        using T = decltype(type);
        Walk<T> walk(pool_, start_, watch);
        if (!walk.reach(convert_all<Wider<T>>(point).data(), true)) facet = convert_all<Big>(walk.prices());
        start_ = walk.basis().template as<Big>();
    });
    watch.charge(20'000 + 60 * point.size() * point.size());
    if (facet) make_primitive(facet->data(), facet->size());
    return facet;
}

template <class Visit>
void Sieve::walk_through(const Rows& points, Watch& watch, const Visit& visit) const {
    require_width(points.width());
    watch.parallel_for(points.height(), kRun, [&](std::size_t next, std::size_t end, unsigned) {
        in_words_or_big([&](auto type) {
            using T = decltype(type);
            Walk<T> walk(pool_, start_, watch);
            std::vector<Wider<T>> point(points.width());
            for (; next < end; ++next) {
                points.visit([&](const auto& matrix) {
                    for (std::size_t j = 0; j < point.size(); ++j) assign(point[j], matrix[next][j]);
                });
                if (walk.reach(point.data(), false)) visit(next, walk);
            }
        });
    });
}

Indices Sieve::outside(const Rows& points, Watch& watch) const {
    std::vector<char> is_inside(points.height());
    walk_through(points, watch, [&](std::size_t k, const auto&) { is_inside[k] = true; });
    Indices result;
    for (std::size_t k = 0; k < is_inside.size(); ++k)
        if (!is_inside[k]) result.push_back(k);
    return result;
}

std::vector<std::optional<Combination>> Sieve::combinations(const Rows& points, Watch& watch) const {
    std::vector<std::optional<Combination>> result(points.height());
    walk_through(points, watch, [&](std::size_t k, const auto& walk) { result[k] = walk.combination(); });
    return result;
}

}  // namespace lgoint::gaps
