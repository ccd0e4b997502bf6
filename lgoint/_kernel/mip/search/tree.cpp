#include "mip/search/tree.hpp"

namespace lgoint::mip::search {
namespace {

// Beyond so much memory for open nodes, new ones are searched depth first and take no more.
constexpr std::size_t kMostBytes = 700'000'000;
constexpr std::size_t kSavedStates = 8;

void push(std::vector<OpenNode>& heap, OpenNode node) {
    heap.push_back(std::move(node));
    std::push_heap(heap.begin(), heap.end());
}

OpenNode pop(std::vector<OpenNode>& heap) {
    std::pop_heap(heap.begin(), heap.end());
    OpenNode node = std::move(heap.back());
    heap.pop_back();
    return node;
}

}  // namespace

// False if the bounds have come to cross.
bool Worker::move_to(const std::shared_ptr<Fork>& fork) {
    Domain& domain = solver.domain;
    std::vector<const std::shared_ptr<Fork>*> descent;
    const auto* next = &fork;
    for (; *next && ((*next)->depth >= path_.size() || path_[(*next)->depth].first != *next);
         next = &(*next)->parent)
        descent.push_back(next);
    path_.resize(*next ? (*next)->depth + 1 : 0);
    domain.undo_to(path_.empty() ? domain.root_time() : path_.back().second);
    for (; !descent.empty(); descent.pop_back()) {
        for (const Change& change : (*descent.back())->changes) {
            if (domain.is_crossing(change)) return false;
            if (domain.is_tighter(change)) domain.tighten(change);
        }
        path_.emplace_back(*descent.back(), domain.now());
    }
    return true;
}

void Worker::load_basis(const std::shared_ptr<Fork>& fork) {
    if (!fork || std::exchange(basis_owner_, nullptr) == fork) return;
    for (const Saved& saved : saved_)
        if (saved.fork == fork && solver.lp.restore(saved.snapshot)) return;
    solver.lp.load(fork->basis);
}

void Worker::solve(OpenNode node, Watch& watch) {
    Domain& domain = solver.domain;
    const Change& decision = node.branch.change;
    const bool has_decision = decision.column != kNone;
    Verdict verdict;
    if (!domain.cutoff().closes(node.bound) && move_to(node.parent) &&
        !(has_decision && domain.is_crossing(decision))) {
        if (has_decision && domain.is_tighter(decision)) domain.tighten(decision);
        if (!node.parent) domain.wake_all();
        load_basis(node.parent);
        ++nodes;
        verdict = solver.solve(node.branch, !node.has_waited, watch);
    }
    if (verdict.kind == Verdict::closed) return void(closed_share += std::ldexp(1, -int(node.depth())));
    node.bound = std::min(node.bound, verdict.bound), node.objective = verdict.objective,
    node.estimate = verdict.estimate;
    if (verdict.kind == Verdict::postponed) {
        node.has_waited = true, node.branch.distance = 0;
        return push(hand, std::move(node));
    }
    const auto fork = std::make_shared<Fork>();
    fork->depth = node.depth(), fork->parent = node.parent, fork->basis = solver.lp.basis();
    const Time start = path_.empty() ? domain.root_time() : path_.back().second;
    fork->changes.reserve(domain.now() - start);
    for (Time time = start; time < domain.now(); ++time) fork->changes.push_back(domain.change_at(time));
    bytes += 200 + sizeof(Change) * fork->changes.size() + sizeof(Index) * fork->basis.capacity();
    path_.emplace_back(fork, domain.now());
    saved_.resize(kSavedStates);
    Saved& saved = saved_[next_saved_++ % kSavedStates];
    saved.fork = basis_owner_ = fork, solver.lp.save(saved.snapshot);
    for (const Side side : {opposite(verdict.first), verdict.first})
        dive.push_back({fork, verdict.children[side], node.bound, node.objective, node.estimate, false});
}

void Worker::run(std::size_t work, std::size_t node_limit, double best_objective, bool saves_memory,
                 Watch& watch) {
    const std::size_t end = solver.work() + work;
    for (nodes = dives = 0; solver.work() < end && nodes < node_limit && found.empty();) {
        const double level = solver.domain.cutoff().estimate();
        const double least =
            std::isfinite(level) ? best_objective - kDiveGap * (best_objective - level) : -INFINITY;
        if (!dive.empty() && !saves_memory && (dive.back().objective < least || leaves_ >= kLeavesPerDive)) {
            for (OpenNode& node : dive) push(hand, std::move(node));
            dive.clear();
        }
        if (dive.empty()) {
            if (hand.empty()) return;
            dive.push_back(pop(hand)), ++dives, leaves_ = 0;
        }
        OpenNode node = std::move(dive.back());
        dive.pop_back();
        const std::size_t size = dive.size();
        solve(std::move(node), watch);
        leaves_ += dive.size() == size;
    }
}

bool Worker::tighten_root(const Sum<Wide>& sum) {
    move_to(nullptr);
    solver.follow_client();
    if (solver.tighten_by(sum)) return false;
    solver.domain.make_root();
    return true;
}

Tree::Tree(NodeSolver root, Sum<Wide> root_sum, bool is_shared)
    : heap_(1),
      root_sum_(std::move(root_sum)),
      client_(root.client),
      root_cutoff_(root.domain.cutoff()),
      is_shared_(is_shared) {
    workers_.emplace_back(std::move(root));
}

bool Tree::is_done() const {
    const auto is_idle = [](const Worker& worker) { return worker.dive.empty(); };
    return is_closed_ || (heap_.empty() && std::all_of(workers_.begin(), workers_.end(), is_idle));
}

bool Tree::return_to_root() { return !(is_closed_ |= !workers_[0].tighten_root(root_sum_)); }

Int128 Tree::bound() const {
    Int128 bound = -kNoValue;
    for (const OpenNode& node : heap_) bound = std::max(bound, node.bound);
    for (const Worker& worker : workers_)
        for (const OpenNode& node : worker.dive) bound = std::max(bound, node.bound);
    return bound;
}

double Tree::closed_share() const {
    double share = 0;
    for (const Worker& worker : workers_) share += worker.closed_share;
    return share;
}

void Tree::add_workers() {
    const std::size_t count = workers_.size();
    const double due = solver().techniques[Technique::patience]
                           ? kWorkForTwoWorkers * std::pow(kWorkFactor, std::log2(count))
                           : 0;
    if (!is_shared_ || count == kMostWorkers || double(work_) < due || heap_.size() < 2 * count) return;
    if (!return_to_root()) return;
    for (std::size_t k = 0; k < count; ++k) workers_.emplace_back(solver());
    for (Worker& worker : workers_) {
        worker.solver.pseudo_costs.keeps_log = true;
        worker.solver.client.offer = [&worker](Candidate candidate, Watch&) {
            return worker.found.push_back(std::move(candidate)), false;
        };
    }
}

std::size_t Tree::run_epoch(std::size_t node_limit, Watch& watch) {
    add_workers();
    solver().follow_client();
    if (const Cutoff cutoff = solver().domain.cutoff(); !(std::exchange(root_cutoff_, cutoff) == cutoff)) {
        for (Worker& worker : workers_) is_closed_ |= !worker.tighten_root(root_sum_);
        const auto is_closed = [&](const OpenNode& node) {
            if (cutoff.closes(node.bound)) workers_[0].closed_share += std::ldexp(1, -int(node.depth()));
            return cutoff.closes(node.bound);
        };
        heap_.erase(std::remove_if(heap_.begin(), heap_.end(), is_closed), heap_.end());
        std::make_heap(heap_.begin(), heap_.end());
    }
    if (is_done()) return 0;

    double best_objective = heap_.empty() ? -INFINITY : heap_[0].objective;
    std::size_t bytes = 0, work = 0;
    for (const Worker& worker : workers_) {
        for (const OpenNode& node : worker.dive) best_objective = std::max(best_objective, node.objective);
        bytes += worker.bytes, work += worker.solver.work();
    }
    const bool saves_memory = heap_.size() * (2 * sizeof(OpenNode) + 4 * bytes / (nodes_ + 1)) > kMostBytes;
    for (std::size_t k = 0; k < hand_size_ * workers_.size() && !heap_.empty(); ++k)
        push(workers_[k % workers_.size()].hand, pop(heap_));
    const std::size_t share =
        std::clamp(work_ / kEpochs, kShortestEpoch, kLongestEpoch) + 4 * work_ / (nodes_ + 1);
    watch.parallel_for(workers_.size(), 1, [&](std::size_t k, std::size_t, unsigned) {
        workers_[k].run(share, (node_limit - 1) / workers_.size() + 1, best_objective, saves_memory, watch);
    });

    std::size_t nodes = 0, dives = 0;
    for (Worker& worker : workers_) {
        for (OpenNode& node : std::exchange(worker.hand, {})) push(heap_, std::move(node));
        for (Worker& other : workers_)
            if (&other != &worker) other.solver.pseudo_costs.learn_from(worker.solver.pseudo_costs.log);
        worker.solver.pseudo_costs.log.clear();
        for (const Candidate& candidate : std::exchange(worker.found, {})) {
            if (!client_.offer(candidate, watch)) continue;
            for (Worker& other : workers_) other.solver.follow(candidate);
        }
        nodes += worker.nodes, dives = std::max(dives, worker.dives), work_ += worker.solver.work();
    }
    work_ -= work, nodes_ += nodes, hand_size_ = 2 * dives + 2;
    return nodes;
}

}  // namespace lgoint::mip::search
