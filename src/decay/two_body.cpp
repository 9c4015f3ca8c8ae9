#include "decay/two_body.hpp"

namespace susygen {

namespace {

// Most channels have one vertex of two fermions and a scalar, for which the trace is quicker.
double spin_sum(const Amplitude& amplitude, const Momenta& momenta) {
  const Diagram& diagram = amplitude.diagrams()[0];
  const Step& step = diagram.steps[0];
  if (amplitude.diagrams().size() > 1 || step.vertex.structure != Structure::ffs)
    return amplitude.evaluate(momenta).summed_square();
  std::array<double, 3> masses{};  // By slot.
  masses[step.from] = amplitude.legs()[diagram.order[0]].mass;
  masses[step.added] = amplitude.legs()[diagram.order[1]].mass;
  masses[step.to] = amplitude.legs()[diagram.order[2]].mass;
  const auto part = [&](double sign) {
    const double fermions = masses[0] + sign * masses[1];
    return abs2(step.vertex.left + sign * step.vertex.right) *
           std::abs((masses[2] - fermions) * (masses[2] + fermions));
  };
  return amplitude.colour_sum(0, 0) * square(diagram.factor) * (part(1) + part(-1)) / 2;
}

}  // namespace

Momenta two_body_momenta(const Legs& legs) {
  const double size = decay_momentum(legs[0].mass, legs[1].mass, legs[2].mass);
  return {FourVector{legs[0].mass, 0, 0, 0}, on_shell(legs[1].mass, 0, 0, size),
          on_shell(legs[2].mass, 0, 0, -size)};
}

double decay_average(const Legs& legs) {
  return symmetry_factor(legs) / (helicity_states(legs[0].code) * colour_states(legs[0].code));
}

double two_body_width(const Amplitude& amplitude) {
  const Momenta momenta = two_body_momenta(amplitude.legs());
  if (momenta[1].z == 0 || amplitude.empty()) return 0;
  return decay_average(amplitude.legs()) * spin_sum(amplitude, momenta) * momenta[1].z /
         (8 * pi * square(momenta[0].t));
}

Channel effective_channel(const Spectrum& spectrum, int parent, const Codes& daughters,
                          const Vertex& vertex, const std::array<int, 3>& leg_in_slot) {
  const Legs legs = decay_legs(spectrum, parent, daughters);
  Channel channel = make_channel(parent, daughters);
  channel.amplitude = Amplitude(legs, {effective_diagram(vertex, legs, leg_in_slot)});
  channel.width = two_body_width(channel.amplitude);
  return channel;
}

std::vector<Channel> two_body_channels(const Model& model, int parent) {
  std::vector<Channel> channels;
  channels.reserve(is_sfermion(parent) ? 8 : 48);
  for (const VertexEnd& end : model.vertices.at(parent)) {
    if (model.mass(end.second) + model.mass(end.third) >= model.mass(parent)) continue;
    if (is_goldstone(end.second) || is_goldstone(end.third)) continue;
    const Codes daughters{antiparticle(end.second), antiparticle(end.third)};
    const auto is_it = [&](const Channel& channel) { return channel.daughters == daughters; };
    // Each vertex is listed in both orders, and two structures may share their particles.
    if (daughters != in_table_order(daughters) ||
        std::any_of(channels.begin(), channels.end(), is_it))
      continue;
    if (!is_first_of_conjugates(parent, daughters)) continue;

    Channel channel = make_channel(parent, daughters);
    if (channel.interaction == Interaction::gravitino &&
        (!is_sparticle(parent) || !model.spectrum.sqrt_f))
      continue;
    const Legs legs = decay_legs(model.spectrum, parent, daughters);
    channel.amplitude = Amplitude(legs, find_diagrams(model, legs));
    channel.width =
        two_body_width(channel.amplitude) * model.qcd_factor(parent, daughters[0], daughters[1]);
    add_with_conjugate(parent, std::move(channel), channels);
  }
  return channels;
}

}  // namespace susygen
