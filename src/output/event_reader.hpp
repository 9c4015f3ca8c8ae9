#pragma once

#include "core/text.hpp"
#include "output/files.hpp"
#include "susygen/event.hpp"

namespace susygen {

/// Reads back the HepMC and LHE files of this program, for plots and exports. It fills codes,
/// statuses, mothers, helicities, masses, momenta and positions. Throws InputError.
class EventReader {
 public:
  explicit EventReader(const std::filesystem::path& path);

  /// False after the last event.
  bool next(Event& event);

 private:
  class Fields;

  void advance();
  void read_hepmc(Event& event);
  void read_lhe(Event& event);

  LineReader reader_;
  Location here_;
  bool is_lhe_;
  std::string line_;
  std::uint64_t count_ = 0;
};

}  // namespace susygen
