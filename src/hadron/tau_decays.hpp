#pragma once

#include <Pythia8/Pythia.h>

#include <map>

namespace susygen {

/// Decays taus of a definite helicity by Pythia's own table, phase space and matrix elements.
///
/// Pythia sums over all pairs of helicity states, as a general density matrix needs. One helicity
/// needs only the squares, which takes a sixteenth of the amplitudes or fewer. Other taus, and all
/// of them if the user has changed how Pythia polarises them, are left to Pythia.
class PolarisedTauDecays : public Pythia8::DecayHandler {
 public:
  /// After Pythia's settings are read, and before it starts.
  explicit PolarisedTauDecays(Pythia8::Pythia& pythia);

  std::vector<int> handledParticles() override;
  bool decay(std::vector<int>& codes, std::vector<double>& masses,
             std::vector<Pythia8::Vec4>& momenta, int index, const Pythia8::Event& record) override;

 private:
  /// The tau, then its products.
  using Legs = std::vector<Pythia8::HelicityParticle>;

  struct PhaseSpace : Pythia8::TauDecays {
    explicit PhaseSpace(Pythia8::Rndm& random) { rndmPtr = &random; }
  };

  template <class Amplitude>
  void add_amplitude(int mode, int products);
  bool choose_masses(const Pythia8::DecayChannel& channel, Legs& legs) const;
  bool choose_momenta(const Pythia8::DecayChannel& channel, int helicity, Legs& legs);

  Pythia8::Pythia& pythia_;
  PhaseSpace phase_space_;
  /// By a channel's matrix-element mode and number of products. Any other channel is flat.
  std::map<std::pair<int, int>, std::unique_ptr<Pythia8::HMETauDecay>> amplitudes_;
};

}  // namespace susygen
