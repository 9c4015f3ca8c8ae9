#pragma once

#include "constraints/constraints.hpp"
#include "production/cross_sections.hpp"
#include "production/spectrum_source.hpp"

namespace susygen {

/// Everything that one set of cards gives, short of events.
struct ModelPoint {
  RunConfig config;
  Model model;
  DecayTable decays;
  Production production;
  Warnings warnings;  ///< Those of the cards first.
  std::vector<FileDecayTable> file_tables;
  Warnings model_warnings = {};  ///< Those of the spectrum and the tables, at any energy.
  Constraints constraints = {};

  const Spectrum& spectrum() const { return model.spectrum; }
  /// The sparticles and Higgs bosons, in the order of the tables.
  std::vector<int> listed_particles() const;
  /// The positive codes of all that the selected processes lead to.
  std::vector<int> particles_in_events(double least_ratio = 0) const;
  /// The share of a sparticle with this energy that is left after this distance, in events.
  double survival(int code, double energy, double distance) const;
};

/// What a scan needs of each point. Events and LEPI add their own needs.
struct Scope {
  ProcessSelection processes = {};  ///< Selected or not.
  bool selected_processes = false;
  bool decays = false;
  unsigned constraints = 0;  ///< Their groups.

  Scope& operator|=(const Scope& other) {
    processes |= other.processes;
    selected_processes = selected_processes || other.selected_processes;
    decays = decays || other.decays;
    constraints |= other.constraints;
    return *this;
  }
};

/// What a scan's point may take over from the one before it.
struct Inheritance {
  std::shared_ptr<const PartonLuminosity> luminosity = {};
  /// One that differs in beam cards alone. It loses its model and its decays.
  ModelPoint* same_model = nullptr;
};

/// `document` is the spectrum file, or null. Outside a scan, a point has all decays and the
/// selected processes.
ModelPoint compute_point(const Cards& cards, const SlhaDocument* document,
                         const std::optional<Scope>& in_scan = {}, int threads = 1,
                         const Inheritance& earlier = {});

}  // namespace susygen
