#include "hadron/tau_decays.hpp"

#include "core/particles.hpp"

namespace susygen {
namespace {

constexpr int most_tries = 100000;

// Summed over the states of the legs from `first` on.
double squared_amplitude(Pythia8::HMETauDecay& amplitude,
                         std::vector<Pythia8::HelicityParticle>& legs, std::vector<int>& states,
                         std::size_t first) {
  if (first == legs.size()) return std::norm(amplitude.calculateME(states));
  double sum = 0;
  const int count = legs[first].spinStates();
  for (states[first] = 0; states[first] < count; ++states[first])
    sum += squared_amplitude(amplitude, legs, states, first + 1);
  return sum;
}

}  // namespace

template <class Amplitude>
void PolarisedTauDecays::add_amplitude(int mode, int products) {
  auto amplitude = std::make_unique<Amplitude>();
  amplitude->initPointers(&pythia_.particleData, &pythia_.coupSM);
  amplitudes_[{mode, products}] = std::move(amplitude);
}

PolarisedTauDecays::PolarisedTauDecays(Pythia8::Pythia& pythia)
    : pythia_(pythia), phase_space_(pythia.rndm) {
  add_amplitude<Pythia8::HMETau2Meson>(1521, 2);
  add_amplitude<Pythia8::HMETau2TwoLeptons>(1531, 3);
  add_amplitude<Pythia8::HMETau2TwoMesonsViaVector>(1532, 3);
  add_amplitude<Pythia8::HMETau2TwoMesonsViaVectorScalar>(1533, 3);
  add_amplitude<Pythia8::HMETau2ThreePions>(1541, 4);
  add_amplitude<Pythia8::HMETau2ThreeMesonsWithKaons>(1542, 4);
  add_amplitude<Pythia8::HMETau2ThreeMesonsGeneric>(1543, 4);
  add_amplitude<Pythia8::HMETau2TwoPionsGamma>(1544, 4);
  add_amplitude<Pythia8::HMETau2FourPions>(1551, 5);
  add_amplitude<Pythia8::HMETau2FivePions>(1561, 6);
}

std::vector<int> PolarisedTauDecays::handledParticles() {
  if (pythia_.mode("TauDecays:mode") != 1 || pythia_.mode("TauDecays:externalMode") != 0) return {};
  return {pdg::tau};
}

bool PolarisedTauDecays::choose_masses(const Pythia8::DecayChannel& channel, Legs& legs) const {
  Pythia8::ParticleData& data = pythia_.particleData;
  for (int tries = 0; tries < most_tries; ++tries) {
    legs.resize(1);
    double spare = legs[0].m();
    for (int i = 0; i < channel.multiplicity(); ++i) {
      const int code = legs[0].id() > 0 ? channel.product(i) : data.antiId(channel.product(i));
      legs.emplace_back(code, 0, 0, 0, 0, 0, 0, 0, Pythia8::Vec4(), data.mSel(code), 0, &data);
      spare -= legs.back().m();
    }
    if (spare > 0) return true;
  }
  return false;
}

bool PolarisedTauDecays::choose_momenta(const Pythia8::DecayChannel& channel, int helicity,
                                        Legs& legs) {
  const auto found = amplitudes_.find({channel.meMode(), channel.multiplicity()});
  if (found == amplitudes_.end()) {
    phase_space_.isotropicDecay(legs);
    return true;
  }
  Pythia8::HMETauDecay& amplitude = *found->second;
  legs[0].direction = -1;  // Incoming.
  legs[0].pol(helicity);
  amplitude.initChannel(legs);
  const double envelope = amplitude.decayWeightMax(legs);
  std::vector<int> states(legs.size());
  states[0] = helicity > 0 ? 1 : 0;
  for (int tries = 0; tries < most_tries; ++tries) {
    phase_space_.isotropicDecay(legs);
    amplitude.initWaves(legs);
    if (pythia_.rndm.flat() * envelope < squared_amplitude(amplitude, legs, states, 1)) return true;
  }
  return false;
}

bool PolarisedTauDecays::decay(std::vector<int>& codes, std::vector<double>& masses,
                               std::vector<Pythia8::Vec4>& momenta, int index,
                               const Pythia8::Event& record) {
  const Pythia8::Particle& tau = record[index];
  const double helicity = record[tau.iTopCopyId()].pol();
  Pythia8::ParticleDataEntry& table = tau.particleDataEntry();
  if (std::abs(helicity) != 1 || !table.preparePick(tau.id())) return false;

  const Pythia8::DecayChannel& channel = table.pickChannel();
  Legs legs{Pythia8::HelicityParticle(tau)};
  if (channel.multiplicity() < 2 || !choose_masses(channel, legs) ||
      !choose_momenta(channel, static_cast<int>(helicity), legs))
    return false;
  for (std::size_t i = 1; i < legs.size(); ++i) {
    codes.push_back(legs[i].id());
    masses.push_back(legs[i].m());
    momenta.push_back(legs[i].p());
  }
  return true;
}

}  // namespace susygen
