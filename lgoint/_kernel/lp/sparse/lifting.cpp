#include "lp/sparse/lifting.hpp"

namespace lgoint::lp::sparse {
namespace {

constexpr Residue kFirstPrime = 6'521'908'912'666'391'129;

// sum += value * digit, or -=, where the digit counts as the residue of least magnitude.
void add_multiple(Big& sum, const Big& value, Residue digit, Residue prime, bool subtracts) {
    if (!digit) return;
    const bool is_negative = digit > prime / 2;
    (is_negative == subtracts ? mpz_addmul_ui : mpz_submul_ui)(sum.get_mpz_t(), value.get_mpz_t(),
                                                               is_negative ? prime - digit : digit);
}

bool exceeds(const Big& value, const Big& limit) {
    return mpz_cmpabs(value.get_mpz_t(), limit.get_mpz_t()) > 0;
}

// The least multiplier that takes `value` to at most `limit` in magnitude, modulo `modulus`.
Big denominator_of(Big value, Big modulus, const Big& limit, Watch& watch) {
    Big previous = 0, current = 1, quotient;
    for (unsigned step = 1; exceeds(value, limit); ++step) {
        mpz_tdiv_qr(quotient.get_mpz_t(), modulus.get_mpz_t(), modulus.get_mpz_t(), value.get_mpz_t());
        subtract_product(previous, quotient, current);
        value.swap(modulus), current.swap(previous);
        if (step % 256 == 0) watch.tick();
    }
    return abs(current);
}

}  // namespace

Lifting::Lifting(const std::vector<SparseRow>& matrix, std::size_t width)
    : matrix_(matrix), field_(kFirstPrime), lu_(matrix.size(), width), has_column_(width) {
    const std::size_t size = std::max(matrix.size(), width);
    for (auto* vector : {&expansion_, &residual_, &numerators_, &sums_}) vector->resize(size);
    residues_.resize(size), digits_.resize(size);
    reduce_matrix();
}

void Lifting::change_prime() {
    Big prime = field_.prime();
    mpz_nextprime(prime.get_mpz_t(), prime.get_mpz_t());
    field_ = Field(prime.get_ui());
    reduce_matrix();
}

void Lifting::reduce_matrix() {
    factors_.assign(matrix_.size(), {});
    for (Index i = 0; i < matrix_.size(); ++i)
        for (const auto& term : matrix_[i]) factors_[i].push_back(field_.of(term.second));
}

bool Lifting::factorise(const std::vector<Index>& rows, const std::vector<Index>& columns, Watch& watch) {
    for (const Index column : columns_) has_column_[column] = false;
    rows_ = rows, columns_ = columns;
    for (const Index column : columns_) has_column_[column] = true;
    entries_.clear();
    lu_.start(rows, columns);
    for (const Index row : rows)
        for (std::size_t k = 0; k < matrix_[row].size(); ++k) {
            const auto& [column, value] = matrix_[row][k];
            if (!has_column_[column]) continue;
            entries_.push_back({row, column, &value});
            if (factors_[row][k]) lu_.add(row, column, factors_[row][k]);
        }
    lu_.eliminate(field_, watch);
    return pivots().size() == std::max(rows.size(), columns.size());
}

void Lifting::solve(const std::vector<Big>& rhs, bool transposed, Watch& watch) {
    transposed_ = transposed;
    for (const Index i : equations()) residual_[i] = rhs[i];
    for (const Index j : unknowns())
        if (sgn(expansion_[j])) expansion_[j] = 0;
    modulus_ = 1;
    for (std::size_t digits = 1, next_attempt = 1;; ++digits) {
        watch.tick();
        watch.charge(20 * entries_.size() + (50 + digits) * unknowns().size());
        if (lift()) {
            numerators_.swap(expansion_);
            denominator_ = 1;
            return;
        }
        if (digits < next_attempt) continue;
        if (reconstruct(watch) && satisfies(rhs, watch)) return;
        next_attempt += 1 + digits / 4;
    }
}

// Adds a digit to the expansion, and says whether that now is the solution.
bool Lifting::lift() {
    const Residue prime = field_.prime();
    for (const Index i : equations()) residues_[i] = sgn(residual_[i]) ? field_.residue(residual_[i]) : 0;
    transposed_ ? lu_.solve_transposed(field_, residues_, digits_) : lu_.solve(field_, residues_, digits_);
    for (const Index j : unknowns()) add_multiple(expansion_[j], modulus_, digits_[j], prime, false);
    for (const auto& [row, column, value] : entries_)
        add_multiple(residual_[transposed_ ? column : row], *value, digits_[transposed_ ? row : column],
                     prime, true);
    modulus_ *= prime;
    bool is_solved = true;
    for (const Index i : equations()) {
        if (sgn(residual_[i]) == 0) continue;
        mpz_divexact_ui(residual_[i].get_mpz_t(), residual_[i].get_mpz_t(), prime);
        is_solved = false;
    }
    return is_solved;
}

// Looks for numerators and a common denominator that are all below the modulus' square root.
bool Lifting::reconstruct(Watch& watch) {
    const Big half = modulus_ / 2, limit = sqrt(half);
    const bool is_long = mpz_size(half.get_mpz_t()) > 16;
    const auto expand = [&](Index j) {
        Big& numerator = numerators_[j];
        numerator = expansion_[j] * denominator_;
        if (!exceeds(numerator, half)) return;
        mpz_mod(numerator.get_mpz_t(), numerator.get_mpz_t(), modulus_.get_mpz_t());
        if (numerator > half) numerator -= modulus_;
        if (is_long) watch.tick();
    };
    denominator_ = 1;
    std::vector<std::pair<std::size_t, Big>> growth;
    for (std::size_t k = 0; k < unknowns().size(); ++k) {
        const Index j = unknowns()[k];
        expand(j);
        if (!exceeds(numerators_[j], limit)) continue;
        growth.emplace_back(k, denominator_of(numerators_[j], modulus_, limit, watch));
        denominator_ *= growth.back().second;
        if (denominator_ > limit) return false;
        expand(j);
    }
    // Earlier numerators lack the factors that the denominator gained after them.
    Big missing = 1;
    for (std::size_t k = unknowns().size(); k-- > 0;) {
        if (missing != 1) numerators_[unknowns()[k]] *= missing;
        if (!growth.empty() && growth.back().first == k) missing *= growth.back().second, growth.pop_back();
    }
    return true;
}

bool Lifting::satisfies(const std::vector<Big>& rhs, Watch& watch) {
    for (const Index i : equations()) sums_[i] = rhs[i] * denominator_;
    watch.tick();
    for (const auto& [row, column, value] : entries_)
        subtract_product(sums_[transposed_ ? column : row], *value, numerators_[transposed_ ? row : column]);
    return std::all_of(equations().begin(), equations().end(), [&](Index i) { return sgn(sums_[i]) == 0; });
}

}  // namespace lgoint::lp::sparse
