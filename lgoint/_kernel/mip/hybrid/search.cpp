#include "mip/hybrid/search.hpp"

#include <deque>
#include <memory>

#include "mip/hybrid/float_nodes.hpp"

namespace lgoint::mip::hybrid {
namespace {

using NodeId = std::uint32_t;
constexpr NodeId kNoNode = ~NodeId(0);
// Beyond so many open nodes, new ones are searched depth first and take no more room.
constexpr std::size_t kMostOpenNodes = 500000;
constexpr std::size_t kLargestTableau = 20000000;

template <class T>
class Search {
  public:
    Search(const Model& model, const Request& request, Incumbent& incumbent, SearchResult& result,
           Watch& watch)
        : model_(model),
          request_(request),
          incumbent_(incumbent),
          result_(result),
          watch_(watch),
          proof_(request.proof ? std::make_unique<ProofWriter>(model, *request.proof) : nullptr),
          matrix_(model),
          domain_(model, matrix_, proof_.get()),
          exact_(model, request.costs, domain_, incumbent, proof_.get(), watch) {}

    bool run() {
        nodes_.emplace_back();
        stack_.push_back(0);
        try {
            while (has_open_nodes() && !(request_.node_limit && result_.nodes >= *request_.node_limit))
                step();
        } catch (...) {
            update_dual_bound();
            throw;
        }
        update_dual_bound();
        if (proof_ && !has_open_nodes()) result_.proof = proof_->take_text();
        return !has_open_nodes();
    }

  private:
    struct Node {
        NodeId parent = kNoNode;
        std::uint32_t depth = 0;
        Side side = kLower;  // The bound that it takes from its parent's split.
        Line assumption = -1;
        std::optional<Big> bound;
        std::vector<Change<T>> changes;
        std::optional<typename Verdict<T>::Split> split;
        // The conclusion and the assumption of the child that was closed first.
        std::optional<std::pair<Conclusion, Line>> first_child;
    };

    bool has_open_nodes() const { return !stack_.empty() || !heap_.empty(); }

    auto by_bound() const {
        return [this](NodeId a, NodeId b) {
            const auto &first = nodes_[a].bound, &second = nodes_[b].bound;
            return first != second ? first && (!second || *first < *second)
                                   : nodes_[a].depth < nodes_[b].depth;
        };
    }

    // The node stays on the stack while it is solved, so that an interruption finds it open.
    void step() {
        if (stack_.empty()) {
            std::pop_heap(heap_.begin(), heap_.end(), by_bound());
            stack_.push_back(heap_.back());
            heap_.pop_back();
        }
        const NodeId id = stack_.back();
        Node& node = nodes_[id];
        Verdict<T> verdict;
        if (proof_ || !node.bound || incumbent_.admits(*node.bound, kBoundShift)) verdict = solve(id);
        stack_.pop_back();
        if (!verdict.split) return close(id, verdict.conclusion);

        for (std::size_t k = path_.back().second; k < domain_.trail().size(); ++k) {
            const Change<T>& change = domain_.trail()[k];
            node.changes.push_back(
                {change.variable, change.side, domain_.bound(change.variable, change.side)});
        }
        node.split = verdict.split;
        if (verdict.bound && (!node.bound || *verdict.bound < *node.bound)) node.bound = verdict.bound;
        const NodeId later = add_child(id, opposite(verdict.split->first));
        if (proof_ || heap_.size() >= kMostOpenNodes) {
            stack_.push_back(later);
        } else {
            heap_.push_back(later);
            std::push_heap(heap_.begin(), heap_.end(), by_bound());
        }
        stack_.push_back(add_child(id, verdict.split->first));
    }

    Verdict<T> solve(NodeId id) {
        watch_.set_progress(++result_.nodes, 0);
        watch_.tick();
        watch_.charge(1000 + 100 * (model_.columns + model_.rows.size()));
        Node& node = nodes_[id];
        const auto* split = node.parent == kNoNode ? nullptr : &*nodes_[node.parent].split;
        if (split) move_to(node.parent);
        path_.emplace_back(id, domain_.trail().size());
        if (split) {
            const T value = node.side == kUpper ? split->floor : T(split->floor + T(1));
            if (proof_) node.assumption = proof_->assume(split->variable, node.side, convert<Big>(value));
            domain_.tighten({split->variable, node.side, {true, value, node.assumption}});
        }
        if (const auto conflict = domain_.propagate()) return {std::nullopt, *conflict, std::nullopt};
        if constexpr (std::is_same_v<T, Word>) {
            if (!split && suits_floats())
                floats_.emplace(model_, matrix_, request_.costs, domain_, exact_, incumbent_, proof_.get(),
                                watch_);
            if (floats_) return floats_->solve(split, node.side);
        }
        return exact_.solve();
    }

    bool suits_floats() const {
        const auto is_column = [&](Variable variable) { return variable < model_.columns; };
        return !model_.in_order && std::all_of(model_.integral.begin(), model_.integral.end(), is_column) &&
               model_.columns * model_.rows.size() <= kLargestTableau;
    }

    // Gives the domain the bounds of a node that has been split.
    void move_to(NodeId id) {
        std::vector<NodeId> descent;
        for (; nodes_[id].depth >= path_.size() || path_[nodes_[id].depth].first != id;
             id = nodes_[id].parent)
            descent.push_back(id);
        leave_path_below(nodes_[id].depth + 1);
        for (auto next = descent.rbegin(); next != descent.rend(); ++next) {
            path_.emplace_back(*next, domain_.trail().size());
            for (const Change<T>& change : nodes_[*next].changes) domain_.replay(change);
        }
    }

    void leave_path_below(std::size_t length) {
        if (length >= path_.size()) return;
        domain_.undo_to(path_[length].second);
        path_.resize(length);
    }

    NodeId add_child(NodeId parent, Side side) {
        if (unused_.empty()) unused_.push_back(NodeId(nodes_.size())), nodes_.emplace_back();
        const NodeId id = unused_.back();
        unused_.pop_back();
        nodes_[id] = {parent, nodes_[parent].depth + 1, side, -1, nodes_[parent].bound, {}, {}, {}};
        return id;
    }

    // Closes a node, and each ancestor of which it was the last open part.
    void close(NodeId id, Conclusion conclusion) {
        for (; nodes_[id].parent != kNoNode; id = nodes_[id].parent) {
            const Node& node = nodes_[id];
            if (node.depth < path_.size() && path_[node.depth].first == id) leave_path_below(node.depth);
            unused_.push_back(id);
            auto& sibling = nodes_[node.parent].first_child;
            if (!sibling) {
                sibling = {conclusion, node.assumption};
                return;
            }
            if (proof_ && node.side == kUpper)
                conclusion = proof_->join(conclusion, node.assumption, sibling->first, sibling->second);
            if (proof_ && node.side == kLower)
                conclusion = proof_->join(sibling->first, sibling->second, conclusion, node.assumption);
        }
        result_.conclusion = conclusion;
    }

    void update_dual_bound() {
        std::vector<NodeId> open = stack_;
        if (!heap_.empty()) open.push_back(heap_.front());
        result_.bound = open.empty() ? std::nullopt
                                     : nodes_[*std::max_element(open.begin(), open.end(), by_bound())].bound;
    }

    const Model& model_;
    const Request& request_;
    Incumbent& incumbent_;
    SearchResult& result_;
    Watch& watch_;
    std::unique_ptr<ProofWriter> proof_;
    Matrix<T> matrix_;
    Domain<T> domain_;
    ExactNodes<T> exact_;
    std::optional<FloatNodes> floats_;

    std::deque<Node> nodes_;
    std::vector<NodeId> unused_, stack_, heap_;
    // The nodes whose bounds the domain has, from the root, each with the length of the trail before it.
    std::vector<std::pair<NodeId, std::size_t>> path_;
};

}  // namespace

bool search(const Model& model, const Request& request, SearchResult& result, Watch& watch) {
    result = {};
    Incumbent incumbent(request.cutoff, request.objective_is_integral, result.points);
    try {
        return Search<Word>(model, request, incumbent, result, watch).run();
    } catch (const Overflow&) {
        // The search starts again, but keeps its incumbent.
        return Search<Big>(model, request, incumbent, result, watch).run();
    }
}

}  // namespace lgoint::mip::hybrid
