#include "checker/tokens.hpp"

namespace lgoint::checker {
namespace {

constexpr std::size_t kWordDigits = 18, kWideDigits = 38;
// Longer numbers are subject to the input limits.
constexpr std::size_t kPlainDigits = 4300;

// As for Python's str.split.
bool is_space(unsigned char c) { return c <= ' ' && (c >= 0x1c || (c >= '\t' && c <= '\r')); }
bool is_digit(char c) { return c >= '0' && c <= '9'; }

// Reads the digits at `next`, and moves it past them. False if there are none, or too many.
bool read_digits(const char*& next, Integer& value) {
    const char* const start = next;
    std::uint64_t group = 0;  // It may wrap around, but is then not used.
    while (is_digit(*next)) group = 10 * group + (*next++ - '0');
    const std::size_t length = next - start;
    if (length <= kWordDigits) {
        value = group;
    } else if (length <= kWideDigits) {
        // Up to 19 digits, then 19 more. Each part fits 64 bits, and the whole 127.
        std::uint64_t high = 0, low = 0;
        for (const char* digit = start; digit < next - 19; ++digit) high = 10 * high + (*digit - '0');
        for (const char* digit = next - 19; digit < next; ++digit) low = 10 * low + (*digit - '0');
        value = Int128(high) * 10'000'000'000'000'000'000u + low;
    } else if (length <= kPlainDigits) {
        value = Integer(Big(std::string(start, next), 10));
    }
    return length && length <= kPlainDigits;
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

bool Tokens::is_at_end() {
    while (true) {
        if (position_ == text_.size()) {
            text_.clear();
            position_ = 0;
            source_.read(text_);
            if (text_.empty()) return true;
            if (text_.back() != '\n') text_ += '\n';
            ++line_number_;
        }
        position_ = end_of_blanks(position_);
        if (text_[position_] != '\n') return false;
        if (++position_ < text_.size()) ++line_number_;
    }
}

std::string_view Tokens::word() {
    require(!is_at_end(), "the text ends too early");
    const std::size_t start = std::exchange(position_, end_of_word(position_));
    return {text_.data() + start, position_ - start};
}

std::size_t Tokens::to_count(std::string_view word) const {
    if (word.size() > kWordDigits || !is_digits(word))
        throw Rejected("expected a count or an index, found " + source_.quote(word));
    std::size_t count = 0;
    for (const char digit : word) count = 10 * count + (digit - '0');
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
