#pragma once

// Files that are written with every error checked. Failures throw RunError.

#include <filesystem>
#include <string>
#include <string_view>

struct gzFile_s;

namespace susygen {

class OutputFile {
 public:
  /// Keeps the first `size` bytes of what is there, and appends to them.
  explicit OutputFile(std::filesystem::path path, std::uint64_t size = 0);
  ~OutputFile();
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;

  void write(std::string_view bytes);
  void close();
  std::uint64_t size() const { return size_; }

 private:
  [[noreturn]] void fail() const;

  std::filesystem::path path_;
  int descriptor_;
  std::uint64_t size_;
};

void write_file(const std::filesystem::path& path, std::string_view bytes);

/// One gzip member. Members can be joined, and gzip readers take them as one file.
std::string gzip(std::string_view bytes);

/// The text in the form that a file of this name holds it: compressed if the name ends in .gz.
inline std::string encoded(std::string_view name, std::string text) {
  return name.ends_with(".gz") && !text.empty() ? gzip(text) : std::move(text);
}

/// Reads a plain or a compressed file line by line. Throws InputError.
class LineReader {
 public:
  explicit LineReader(const std::filesystem::path& path);
  ~LineReader();
  LineReader(const LineReader&) = delete;
  LineReader& operator=(const LineReader&) = delete;

  /// The line keeps its end. False at the end of the file.
  bool next(std::string& line);

 private:
  std::filesystem::path path_;
  gzFile_s* file_;
};

}  // namespace susygen
