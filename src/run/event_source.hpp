#pragma once

#include "analysis/tally.hpp"
#include "event/generator.hpp"
#include "hadron/hadroniser.hpp"
#include "output/event_format.hpp"
#include "susygen/analysis.hpp"

namespace susygen {

/// One event file of a sample.
struct EventStream {
  std::string name;
  FileLayout layout;
  std::unique_ptr<EventFormat> format;
};

/// What the threads share to make the events of one point.
struct Sample {
  /// Throws NothingToCompute if no selected process is open.
  explicit Sample(const ModelPoint& point);

  /// The files that the cards ask for.
  std::vector<EventStream> streams(const Cards& cards) const;

  const ModelPoint& point;
  PartonGenerator generator;
  ParticleMap<bool> forms_r_hadrons;
  Warnings warnings;
};

/// What one thread needs to make events, of any point.
class EventSource {
 public:
  /// Starts Pythia if the sample needs it and it is not running with these settings already.
  void prepare(const Sample& sample);

  /// Makes an event and counts it. If Pythia rejects it, it is tried again and in the end replaced.
  void make(std::uint64_t number, const Selection& selection, Tally& tally);

  const Event& partons() const { return partons_; }
  const Event& final() const {
    return sample_->point.config.events.hadronise ? hadrons_ : partons_;
  }

 private:
  const Sample* sample_ = nullptr;
  std::unique_ptr<Hadroniser> hadroniser_;
  Event partons_;
  Event hadrons_;
};

/// Throws RunError if so many events failed that the sample could be biased.
void check_failure_rate(const Tally& tally);
/// Warnings about failed and overweight events.
Warnings tally_warnings(const Tally& tally);

}  // namespace susygen
