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

constexpr auto exponents = [] {
  std::array<std::array<char, 4>, 2 * largest_exponent + 1> table{};
  for (int i = -largest_exponent; i <= largest_exponent; ++i) {
    const auto [tens, ones] = digit_pairs[i < 0 ? -i : i];
    table[i + largest_exponent] = {'e', i < 0 ? '-' : '+', tens, ones};
  }
  return table;
}();

// The numbers below 1000 from the left, and then their length.
constexpr auto short_numbers = [] {
  std::array<std::array<char, 4>, 1000> table{};
  for (int i = 0; i < 1000; ++i) {
    const int length = i < 10 ? 1 : i < 100 ? 2 : 3;
    for (int place = length - 1, rest = i; place >= 0; --place, rest /= 10)
      table[i][place] = static_cast<char>('0' + rest % 10);
    table[i][3] = static_cast<char>(length);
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

TextBuffer& TextBuffer::digits(std::int64_t value) {
  make_room();
  char* out = buffer_ + used_;
  if (value <= -1000 || value >= 1000) {
    used_ = std::to_chars(out, buffer_ + sizeof buffer_, value).ptr - buffer_;
    return *this;
  }
  // Signs and lengths come at random, so branches on them would be slow.
  const std::array<char, 4>& number = short_numbers[std::abs(value)];
  *out = '-';
  out += static_cast<int>(value < 0);
  std::memcpy(out, number.data(), number.size());
  used_ = out + number[3] - buffer_;
  return *this;
}

TextBuffer& TextBuffer::integer(std::int64_t value) {
  make_room();
  buffer_[used_++] = ' ';
  return digits(value);
}

TextBuffer& TextBuffer::real(double value) {
  const double size = std::abs(value);
  if (size < 1e-80) return integer(0);
  if (!(size < 1e80)) throw RunError("an event holds a number that is not finite");
  make_room();
  // The decimal exponent from the binary one; it may be one too small.
  const int binary = static_cast<int>(std::bit_cast<std::uint64_t>(size) >> 52) - 1023;
  int exponent = binary * 78913 >> 18;
  exponent += static_cast<int>(size * scales[exponent + largest_exponent] >= 1e13 - 0.5);
  const double scaled = size * scales[exponent + largest_exponent];
  const auto mantissa = static_cast<std::uint64_t>(
      static_cast<std::int64_t>(scaled + 0.5));  // NOLINT(bugprone-incorrect-roundings)

  char* out = buffer_ + used_;
  *out++ = ' ';
  *out = '-';
  out += static_cast<int>(value < 0);
  const auto upper = static_cast<std::uint32_t>(mantissa / 1000000);
  out[0] = static_cast<char>('0' + upper / 1000000);
  out[1] = '.';
  write_six_digits(upper % 1000000, out + 2);
  write_six_digits(static_cast<std::uint32_t>(mantissa % 1000000), out + 8);
  std::memcpy(out + 14, &exponents[exponent + largest_exponent], 4);
  used_ = out + 18 - buffer_;
  return *this;
}

}  // namespace susygen
