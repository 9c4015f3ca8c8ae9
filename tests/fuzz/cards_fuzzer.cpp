#include "config/card_reader.hpp"
#include "config/run_config.hpp"
#include "config/scan_config.hpp"

// Any bytes give cards or an InputError, and cards survive being written and read again.
extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  using namespace susygen;  // NOLINT(google-build-using-namespace)
  std::string text;
  try {
    const Cards cards = read_cards({data, size}, "fuzz");
    text = cards.to_text();
    make_run_config(cards);
    if (!cards.given("SLHA")) make_scan_config(cards);  // With it, a folder would be listed.
  } catch (const InputError&) {
  }
  if (read_cards(text, "again").to_text() != text) std::abort();
  return 0;
}
