#include "output/text_buffer.hpp"

#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstring>

#include "susygen/errors.hpp"

namespace susygen {
namespace {

constexpr int largest_exponent = 90;

constexpr auto digit_pairs = [] {
  std::array<std::array<char, 2>, 100> pairs{};
  for (int i = 0; i < 100; ++i)
    pairs[i] = {static_cast<char>('0' + i / 10), static_cast<char>('0' + i % 10)};
  return pairs;
}();

// 10^(12 - exponent), which turns a number with this exponent into 13 digits.
constexpr auto scales = [] {
  std::array<double, 2 * largest_exponent + 1> table{};
  long double scale = 1e102L;
  for (double& entry : table) {
    entry = static_cast<double>(scale);
    scale /= 10;
  }
  return table;
}();

void write_six_digits(std::uint32_t value, char* out) {
  std::memcpy(out, &digit_pairs[value / 10000], 2);
  std::memcpy(out + 2, &digit_pairs[value / 100 % 100], 2);
  std::memcpy(out + 4, &digit_pairs[value % 100], 2);
}

}  // namespace

void TextBuffer::flush() {
  target_.append(buffer_, used_);
  used_ = 0;
}

TextBuffer& TextBuffer::text(std::string_view text) {
  if (used_ + text.size() > sizeof buffer_) {
    flush();
    target_ += text;
  } else {
    std::memcpy(buffer_ + used_, text.data(), text.size());
    used_ += text.size();
  }
  return *this;
}

TextBuffer& TextBuffer::digits(std::int64_t value) {
  make_room();
  used_ = std::to_chars(buffer_ + used_, buffer_ + sizeof buffer_, value).ptr - buffer_;
  return *this;
}

TextBuffer& TextBuffer::integer(std::int64_t value) {
  make_room();
  buffer_[used_++] = ' ';
  if (value < 0 || value > 9) return digits(value);
  buffer_[used_++] = static_cast<char>('0' + value);
  return *this;
}

TextBuffer& TextBuffer::real(double value) {
  const double size = std::abs(value);
  if (size < 1e-80) return integer(0);
  if (!(size < 1e80)) throw RunError("an event holds a number that is not finite");
  make_room();
  // The decimal exponent from the binary one; it may be one too small.
  const int binary = static_cast<int>(std::bit_cast<std::uint64_t>(size) >> 52) - 1023;
  int exponent = binary * 78913 >> 18;
  double scaled = size * scales[exponent + largest_exponent];
  if (scaled >= 1e13 - 0.5) scaled = size * scales[++exponent + largest_exponent];
  const auto mantissa = static_cast<std::uint64_t>(
      static_cast<std::int64_t>(scaled + 0.5));  // NOLINT(bugprone-incorrect-roundings)

  char* out = buffer_ + used_;
  *out++ = ' ';
  *out = '-';
  out += value < 0 ? 1 : 0;
  const auto upper = static_cast<std::uint32_t>(mantissa / 1000000);
  out[0] = static_cast<char>('0' + upper / 1000000);
  out[1] = '.';
  write_six_digits(upper % 1000000, out + 2);
  write_six_digits(static_cast<std::uint32_t>(mantissa % 1000000), out + 8);
  out[14] = 'e';
  out[15] = exponent < 0 ? '-' : '+';
  std::memcpy(out + 16, &digit_pairs[std::abs(exponent)], 2);
  used_ = out + 18 - buffer_;
  return *this;
}

}  // namespace susygen
