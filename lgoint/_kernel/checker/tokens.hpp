// The words and numbers of VIPR text, in any layout. A word that starts with % begins a comment.
#pragma once

#include <functional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "checker/integer.hpp"

namespace lgoint::checker {

// A step of a proof fails. The message says which.
struct Rejected : std::runtime_error {
    using std::runtime_error::runtime_error;
};

inline void require(bool condition, const char* failure) {
    if (!condition) throw Rejected(failure);
}

class Tokens {
  public:
    struct Source {
        // Sets its argument to the next whole lines, and leaves it empty at the end.
        std::function<void(std::string&)> read;
        // For all that is not a plain integer or fraction of moderate length.
        std::function<Ratio(std::string_view)> parse_number;
        std::function<std::string(std::string_view)> quote;
    };

    explicit Tokens(Source source) : source_(std::move(source)) {}

    // Valid until more is read.
    std::string_view word();
    std::size_t to_count(std::string_view word) const;
    // An index below `size`, of `what`.
    std::size_t index(std::size_t size, const char* what);
    Ratio ratio();
    void skip_at_line_end(std::string_view word);
    bool is_at_end() {
        // Nearly always, one blank leads to the next word.
        if (text_[position_] != ' ' || text_[position_ + 1] <= '%') return !find_word();
        ++position_;
        return false;
    }
    // Of the word that was last read or looked at, or else of the last line.
    std::size_t line_number() const { return line_number_; }

  private:
    // Moves to the start of the next word, if there is one.
    bool find_word();
    std::size_t end_of_blanks(std::size_t position) const;
    std::size_t end_of_word(std::size_t position) const;

    Source source_;
    // Unless it is empty, `text_` ends in a line feed, at which every scan stops.
    std::string text_;
    std::size_t position_ = 0, line_number_ = 0;
};

bool is_digits(std::string_view word);

}  // namespace lgoint::checker
