#include "event/lhe_record.hpp"

namespace susygen {

FourVector hard_system(const Event& event) {
  FourVector sum;
  for (const Particle& particle : event.particles) {
    if (is_primary(event, particle)) sum += particle.momentum;
  }
  return sum;
}

}  // namespace susygen
