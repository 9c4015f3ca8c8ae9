#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace susygen {

/// Appends the fields of event records to a string. Formatting numbers is most of the cost of
/// writing an event, so this does it with integer arithmetic.
class TextBuffer {
 public:
  explicit TextBuffer(std::string& target) : target_(target) {}
  ~TextBuffer() { flush(); }
  TextBuffer(const TextBuffer&) = delete;
  TextBuffer& operator=(const TextBuffer&) = delete;

  TextBuffer& text(std::string_view text) {
    if (used_ + text.size() > sizeof buffer_) {
      flush();
      target_ += text;
    } else {
      used_ += text.copy(buffer_ + used_, text.size());
    }
    return *this;
  }
  /// The digits alone.
  TextBuffer& digits(std::int64_t value);
  /// A blank and the number.
  TextBuffer& integer(std::int64_t value);
  /// A blank and the number, with 13 significant digits; zero is "0".
  TextBuffer& real(double value);

 private:
  void flush();
  void make_room() {
    if (used_ > sizeof buffer_ - 32) flush();
  }

  std::string& target_;
  char buffer_[4096];  // NOLINT(modernize-avoid-c-arrays): left uninitialised on purpose.
  std::size_t used_ = 0;
};

}  // namespace susygen
