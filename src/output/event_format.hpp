#pragma once

#include <map>
#include <memory>

#include "production/point.hpp"
#include "susygen/event.hpp"

namespace susygen {

/// What an event file says of its sample. None of it depends on threads or shards.
struct SampleInfo {
  const ModelPoint& point;
  std::string cards;  ///< The cards that make it again, with the seed.
  double pb;
  std::map<int, double> process_pb;
};

/// One kind of event file. Threads share it.
class EventFormat {
 public:
  virtual ~EventFormat() = default;
  virtual std::string header() const = 0;
  /// `final` is the hadronised event, or `partons` again.
  virtual void write(const Event& partons, const Event& final, std::string& text) const = 0;
};

/// How the files of a format are named and laid out, which is all that merging needs.
struct FileLayout {
  std::string_view name;
  std::string_view event_start;  ///< Begins the first line of each event, and no other line.
  std::string_view footer;
};

constexpr FileLayout lhe_layout{"events.lhe", "<event>", "</LesHouchesEvents>\n"};
constexpr FileLayout hepmc_layout{"events.hepmc", "E ", "HepMC::Asciiv3-END_EVENT_LISTING\n"};
constexpr FileLayout lund_layout{"fort.12", "EVENT ", "END\n"};

std::unique_ptr<EventFormat> make_lhe_format(const SampleInfo& sample);
std::unique_ptr<EventFormat> make_hepmc_format(const SampleInfo& sample);
std::unique_ptr<EventFormat> make_lund_format(const SampleInfo& sample);

/// The event as a table for the log, with the codes of the LUND record.
std::string event_listing(const Spectrum& spectrum, const Event& event);

constexpr std::string_view program_version = SUSYGEN_VERSION;

}  // namespace susygen
