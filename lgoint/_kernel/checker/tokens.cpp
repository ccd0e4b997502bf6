#include "checker/tokens.hpp"

namespace lgoint::checker {
namespace {

constexpr std::size_t kCountDigits = 18;
// Longer numbers are subject to the input limits.
constexpr std::size_t kPlainDigits = 4300;

// As for Python's str.split.
bool is_space(unsigned char c) { return c <= ' ' && (c >= 0x1c || (c >= '\t' && c <= '\r')); }
bool is_digit(char c) { return c >= '0' && c <= '9'; }

// Up to 19 digits, which fit 64 bits, and 10 to the power of their number.
struct Group {
    std::uint64_t value = 0, base = 1;
};

Group read_group(const char*& next) {
    Group group;
    const char* digit = next;
    for (; digit - next < 19 && is_digit(*digit); ++digit)
        group = {10 * group.value + (*digit - '0'), 10 * group.base};
    next = digit;
    return group;
}

// Reads the digits at `next`, and moves it past them. False if there are none, or too many.
bool read_digits(const char*& next, Integer& value) {
    const char* const start = next;
    const Group first = read_group(next);
    if (!is_digit(*next)) {
        value = first.value;
        return next != start;
    }
    const Group second = read_group(next);
    if (!is_digit(*next)) {
        value = Int128(first.value) * second.base + second.value;  // Below 10^38, and so below 2^127.
        return true;
    }
    while (is_digit(*next)) ++next;
    if (std::size_t(next - start) > kPlainDigits) return false;
    value = Integer(Big(std::string(start, next), 10));
    return true;
}

}  // namespace

bool is_digits(std::string_view word) {
    return !word.empty() && std::all_of(word.begin(), word.end(), is_digit);
}

std::size_t Tokens::end_of_blanks(std::size_t position) const {
    while (text_[position] != '\n' && is_space(text_[position])) ++position;
    return text_[position] == '%' ? text_.find('\n', position) : position;
}

std::size_t Tokens::end_of_word(std::size_t position) const {
    while (!is_space(text_[position])) ++position;
    return position;
}

bool Tokens::find_word() {
    while (true) {
        if (position_ == text_.size()) {
            text_.clear();
            position_ = 0;
            source_.read(text_);
            if (text_.empty()) return false;
            if (text_.back() != '\n') text_ += '\n';
            ++line_number_;
        }
        position_ = end_of_blanks(position_);
        if (text_[position_] != '\n') return true;
        if (++position_ < text_.size()) ++line_number_;
    }
}

std::string_view Tokens::word() {
    require(!is_at_end(), "the text ends too early");
    const std::size_t start = std::exchange(position_, end_of_word(position_));
    return {text_.data() + start, position_ - start};
}

std::size_t Tokens::to_count(std::string_view word) const {
    bool is_count = !word.empty() && word.size() <= kCountDigits;
    std::size_t count = 0;
    for (const char digit : word) count = 10 * count + (digit - '0'), is_count &= is_digit(digit);
    if (!is_count) throw Rejected("expected a count or an index, found " + source_.quote(word));
    return count;
}

std::size_t Tokens::index(std::size_t size, const char* what) {
    const std::string_view text = word();
    const bool has_sign = (text[0] == '+' || text[0] == '-') && is_digits(text.substr(1));
    const std::size_t index = to_count(text.substr(has_sign));
    if (index >= size || (text[0] == '-' && index))
        throw Rejected(std::string(text) + " is not the index of " + what);
    return index;
}

Ratio Tokens::ratio() {
    require(!is_at_end(), "the text ends too early");
    const bool is_negative = text_[position_] == '-';
    const char* next = text_.data() + position_ + is_negative;
    Ratio ratio;
    const bool is_plain = read_digits(next, ratio.top) && (*next != '/' || read_digits(++next, ratio.bottom));
    if (is_plain && is_space(*next)) {
        position_ = next - text_.data();
        if (is_negative) ratio.top = 0 - ratio.top;
    } else {
        ratio = source_.parse_number(word());
    }
    require(ratio.bottom.sign() > 0, "a denominator is not positive");
    return ratio;
}

void Tokens::skip_at_line_end(std::string_view word) {
    if (position_ == text_.size()) return;
    const std::size_t start = end_of_blanks(position_), end = end_of_word(start);
    if (text_.compare(start, end - start, word) == 0 && text_[end_of_blanks(end)] == '\n') position_ = end;
}

}  // namespace lgoint::checker
