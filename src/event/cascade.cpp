#include "event/cascade.hpp"

#include "event/light_pairs.hpp"
#include "event/vertices.hpp"

namespace susygen {

void Cascade::add(const Products& products, Source& source, bool keep_matrices) {
  const int count = products.codes.size();
  const int first = static_cast<int>(event_.particles.size());
  const Particle mother = event_.particles[source.mother];
  const auto tag = [&](int symbol) {
    return symbol == ColourFlow::parent_colour       ? mother.colour
           : symbol == ColourFlow::parent_anticolour ? mother.anticolour
           : symbol == 0                             ? 0
                                                     : last_tag_ + symbol;
  };
  const auto follows_spin = [&](int i) {
    return spin_of(products.codes[i]) != Spin::scalar &&
           (products.nodes[i] != nullptr || unsigned_code(products.codes[i]) == pdg::tau);
  };
  int last_with_spin = -1;
  for (int i = 0; i < count; ++i) {
    Particle& particle = event_.particles.emplace_back();
    particle.code = products.codes[i];
    particle.mother = source.mother;
    particle.mass = products.masses[i];
    particle.momentum = source.frame.to_lab(products.momenta[i]);
    particle.position = decay_position(mother);
    if (colour_of(particle.code) != 1) {
      particle.colour = tag(source.colours->daughters[i].colour);
      particle.anticolour = tag(source.colours->daughters[i].anticolour);
    }
    if (follows_spin(i)) last_with_spin = i;
  }
  last_tag_ += source.colours->new_tags;

  for (int i = 0; i < count && succeeded_; ++i) {
    if (products.nodes[i] == nullptr && !follows_spin(i)) continue;
    const int leg = source.first_leg + i;
    const bool correlated = source.amplitudes != nullptr && follows_spin(i);
    const SpinMatrix density = correlated ? open_leg(*source.amplitudes, leg, source.matrices)
                                          : SpinMatrix::unit(helicity_states(products.codes[i]));
    const Frame frame =
        source.frame.helicity_frame(products.momenta[i], std::max(products.masses[i], 1e-6));
    const bool keep = correlated && (keep_matrices || i < last_with_spin);
    source.matrices[leg] = products.nodes[i] != nullptr
                               ? decay(first + i, *products.nodes[i], frame, density, keep)
                               : measure_helicity(event_.particles[first + i], frame, density);
  }
}

// Pythia takes a tau's spin along its flight in the laboratory. Seen from the tau, that is against
// the laboratory's motion.
SpinMatrix Cascade::measure_helicity(Particle& tau, const Frame& frame, const SpinMatrix& density) {
  const FourVector laboratory = frame.from_lab({1, 0, 0, 0});
  const FourVector axis =
      laboratory.length() > 0 ? (-1 / laboratory.length()) * laboratory : FourVector{0, 0, 0, 1};
  const FourVector polarisation = density.polarisation();
  const double along = polarisation.x * axis.x + polarisation.y * axis.y + polarisation.z * axis.z;
  tau.helicity = draw_.random.uniform(-1, 1) < along ? 1 : -1;
  // As a decay matrix, the projector on that state is transposed.
  return SpinMatrix::polarised(tau.helicity * FourVector{0, axis.x, -axis.y, axis.z});
}

bool Cascade::flies_away(Particle& particle, const DecayNode& node) {
  if (node.c_tau == 0) return false;
  particle.proper_time = -node.c_tau * std::log(draw_.random.uniform());
  if (decay_position(particle).length() <= options_.decay_length_cut) return false;
  particle.proper_time = 0;
  return true;
}

// The mass comes first, and may be too low for some of the channels.
const Branch* Cascade::pick_branch(const DecayNode& node, double mass) {
  for (int trial = 0; trial < 100; ++trial) {
    const Branch& branch = node.branches[draw_.random.pick(node.cumulative)];
    if (node.line_width == 0 || branch.threshold < mass) return &branch;
  }
  return nullptr;
}

// The momenta came from the spin average, so the parent's spin only chooses their orientation.
Rotation Cascade::orient(const DecayPoint& point, const SpinMatrix& density, SpinMatrix& rotated) {
  const bool isotropic = density.is_unit || !point.has_spin;
  if (density.size == 2 && !isotropic && !point.decay_matrix.is_unit) {
    // With spin 1/2, the weights of an orientation and of its reverse add up to 1.
    Rotation rotation = Rotation::uniform(draw_.random);
    rotated = density.in_rotated_frame(rotation);
    if (draw_.random.uniform() < overlap(rotated, point.decay_matrix)) return rotation;
    const FourVector transposed = point.decay_matrix.polarisation();
    rotation = rotation * Rotation::reversing({0, transposed.x, -transposed.y, transposed.z});
    rotated = density.in_rotated_frame(rotation);
    return rotation;
  }
  const double bound = isotropic ? 0 : density.largest_eigenvalue();
  for (;;) {
    const Rotation rotation = Rotation::uniform(draw_.random);
    rotated = density.in_rotated_frame(rotation);
    if (isotropic || !(draw_.random.uniform() * bound > overlap(rotated, point.decay_matrix)))
      return rotation;
  }
}

SpinMatrix Cascade::decay(int index, const DecayNode& node, const Frame& frame,
                          const SpinMatrix& density, bool keep_matrix) {
  const SpinMatrix no_information = SpinMatrix::unit(density.size);
  Particle& parent = event_.particles[index];
  if (flies_away(parent, node)) return no_information;
  parent.status = Status::decayed;
  const Branch* branch = pick_branch(node, parent.mass);
  succeeded_ = branch != nullptr;
  if (!succeeded_) return no_information;

  Scratch scratch;
  const DecayPoint& point = branch->sampler->sample(draw_, scratch);
  Products products{branch->daughters, branch->next, {}, {}};
  std::copy(point.masses.begin() + 1, point.masses.end(), products.masses.begin());
  std::copy(point.momenta.begin() + 1, point.momenta.end(), products.momenta.begin());
  const bool draws_masses = !point.off_shell && products.has_line_shapes();
  if (draws_masses) succeeded_ = products.draw_masses(parent.mass, draw_.random);
  if (!succeeded_) return no_information;
  const auto collapsed = options_.collapse_light_pairs
                             ? collapse_light_quark_pair(parent.mass, *point.colours, products)
                             : std::nullopt;
  if (draws_masses || collapsed || parent.mass != point.masses[0]) products.fit_to(parent.mass);

  const bool keeps_its_legs = !collapsed || *collapsed == products.codes.size();
  const bool correlated = options_.spin_correlations && point.has_spin && keeps_its_legs;
  Source source{index, {}, point.colours, correlated ? &point.amplitudes : nullptr, 1, {}};
  const Rotation rotation = orient(point, density, source.matrices[0]);
  source.frame = frame.rotated(rotation);
  add(products, source, keep_matrix);
  if (!keep_matrix || !correlated) return no_information;
  return open_leg(point.amplitudes, 0, source.matrices).from_rotated_frame(rotation);
}

}  // namespace susygen
