#include "cli/python_commands.hpp"

#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <string>
#include <vector>

#include "susygen/errors.hpp"

namespace susygen {
namespace {

constexpr const char* how_to_install =
    "this command needs the Python package. In susygen's source folder, run `make python`, or "
    "`pip install '.[all]'` in the environment of your choice";

// The current folder is taken off the path, since it may hold a checkout named susygen.
constexpr const char* launcher = R"(import sys
sys.path = [folder for folder in sys.path if folder]
advice = sys.argv.pop(1)
try:
    from susygen.__main__ import serve
except ImportError:
    sys.exit("susygen: " + advice)
sys.exit(serve(sys.argv[1:]))
)";

std::vector<std::string> interpreters() {
  if (const char* given = std::getenv("SUSYGEN_PYTHON")) return {given};
  std::error_code ignored;
  const auto folder = std::filesystem::canonical("/proc/self/exe", ignored).parent_path();
  return {folder / "venv/bin/python", "python3"};
}

}  // namespace

void hand_over_to_python(std::span<char*> arguments) {
  for (const std::string& interpreter : interpreters()) {
    std::vector<const char*> words{interpreter.c_str(), "-c", launcher, how_to_install};
    words.insert(words.end(), arguments.begin(), arguments.end());
    words.push_back(nullptr);
    execvp(words[0], const_cast<char* const*>(words.data()));
  }
  throw RunError(how_to_install);
}

}  // namespace susygen
