#include "event/generator.hpp"

#include "core/format.hpp"
#include "event/event_table.hpp"
#include "event/lhe_record.hpp"

namespace susygen {
namespace {

std::string why_nothing_is_open(const Production& production, const RunConfig& config) {
  if (config.processes.none())
    return "events are requested, but no process is selected; set ALL TRUE, for instance";
  if (!production.particles(config.processes).empty()) {
    return "events are requested, but FORCE and DECSEL leave no decay open";
  }
  const auto& lowest = production.lowest_threshold;
  if (!lowest)
    return "events are requested, but the selected processes do not occur with this model and "
           "these beams";
  return fmt::format(
      "no selected process is open at {} GeV; the lowest threshold is {:.6g} GeV, for {} (process "
      "{})",
      config.beams.energy, lowest->energy, names_of(lowest->final_state), lowest->process);
}

Particle make_particle(int code, Origin origin, int mother, double mass,
                       const FourVector& momentum) {
  Particle particle;
  particle.code = code;
  particle.origin = origin;
  particle.mother = mother;
  particle.mass = mass;
  particle.momentum = momentum;
  return particle;
}

void set_colours(const ColourTags& tags, Particle& particle) {
  particle.colour = tags.colour == 0 ? 0 : Cascade::tag_offset + tags.colour;
  particle.anticolour = tags.anticolour == 0 ? 0 : Cascade::tag_offset + tags.anticolour;
}

std::unique_ptr<HardProcess> process_for(const CrossSection& row, const ModelPoint& point,
                                         double share, bool is_for_events) {
  if (!row.channels.empty()) return make_parton_collision(row, point);
  auto plain = row.reaction ? make_annihilation(row, point) : make_scattering(row, share);
  const BeamConfig& beams = point.config.beams;
  if (!is_for_events || !beams.wide_photons || !can_have_wide_photons(row, beams)) return plain;
  return make_with_wide_photons(std::move(plain), row, point, share);
}

}  // namespace

DecayPlan plan_of(const ModelPoint& point) {
  const std::shared_ptr<const DecayTable> table = table_for_event_cards(point);
  return {point.spectrum(), table, with_forced_hadrons(point.config.decays, *table),
          point.production.particles(point.config.processes)};
}

PartonGenerator::PartonGenerator(const ModelPoint& point, Purpose purpose)
    : config_(point.config),
      lepton_mass_(radiating_mass(point.model, config_.beams.lepton())),
      options_{config_.decays.spin_correlations,
               purpose == Purpose::events ? config_.decays.decay_length_cut : HUGE_VAL,
               point.model.corrections || config_.events.hadronise},
      plan_(plan_of(point)) {
  double sum = 0;
  for (const CrossSection& row : point.production.cross_sections) {
    if (!config_.processes[row.process]) continue;
    const double pb = row.pb * plan_.selected_share(row.produced);
    if (pb == 0) continue;
    Products products{row.produced, {}, {}, {}};
    for (int i = 0; i < row.produced.size(); ++i) {
      products.nodes[i] = plan_.node(row.produced[i]);
      products.masses[i] = point.model.mass(row.produced[i]);
    }
    channels_.push_back(
        {&row, nullptr,
         row.channels.empty() ? colour_flow(pdg::z, row.final_state()) : ColourFlow(), products});
    cumulative_.push_back(sum += pb);
  }
  if (channels_.empty()) throw NothingToCompute(why_nothing_is_open(point.production, config_));
  for (Channel& channel : channels_) {
    const CrossSection& row = *channel.source;
    channel.process = process_for(row, point, row.pb * plan_.selected_share(row.produced) / sum,
                                  purpose == Purpose::events);
  }
}

std::map<int, Rate> PartonGenerator::process_cross_sections() const {
  std::map<int, Rate> result;
  for (std::size_t i = 0; i < channels_.size(); ++i) {
    const CrossSection& row = *channels_[i].source;
    const double pb = cumulative_[i] - (i > 0 ? cumulative_[i - 1] : 0);
    result[row.process].pb += pb;
    result[row.process].error_pb += pb * row.error_pb / row.pb;
  }
  return result;
}

void PartonGenerator::generate(Draw& draw, Event& event) const {
  constexpr int max_trials = 10000;
  const Channel& channel = channels_[draw.random.pick(cumulative_)];
  event.process = channel.source->process;
  for (int trial = 0; trial < max_trials; ++trial) {
    if (try_event(channel, draw, event)) return;
  }
  throw RunError(
      fmt::format("no event of {} could be made: its decays have no room", channel.source->name()));
}

// Returns the index of the first beam's particle that collides.
int PartonGenerator::add_beams(const Collision& collision, Event& event) const {
  auto& particles = event.particles;
  particles.clear();
  for (const int beam : {0, 1}) {
    const int code = config_.beams.particles[beam];
    particles.push_back(make_particle(code, Origin::beam, no_particle,
                                      beam_mass(code, lepton_mass_), collision.beams[beam]));
    particles.back().status = Status::beam;
  }
  std::array colliding{0, 1};
  // The beam sheds a particle, and goes on with this code.
  const auto shed = [&](int beam, const Particle& lost, int code) {
    if (!(lost.momentum.t > 0)) return;
    Particle rest =
        make_particle(code, Origin::beam, lost.mother, is_lepton(code) ? lepton_mass_ : 0,
                      particles[lost.mother].momentum - lost.momentum);
    rest.status = Status::copied;
    colliding[beam] = static_cast<int>(particles.size());
    particles.insert(particles.end(), {rest, lost});
  };
  for (const int beam : {0, 1}) {
    const int code = config_.beams.particles[beam];
    shed(beam,
         make_particle(pdg::photon, Origin::beamstrahlung, beam, 0, collision.beamstrahlung[beam]),
         code);
    shed(beam,
         make_particle(code, Origin::spectator, colliding[beam], lepton_mass_,
                       collision.spectators[beam]),
         pdg::photon);
  }
  particles[colliding[1]].merges_with = colliding[0];
  for (const FourVector& photon : {collision.isr[0], collision.isr[1], collision.wide_photon}) {
    if (photon.t > 0)
      particles.push_back(make_particle(pdg::photon, Origin::isr, colliding[0], 0, photon));
  }
  return colliding[0];
}

// The same for quarks and gluons. The beams' remnants are Pythia's to make.
int PartonGenerator::add_partons(const HardEvent& hard, Event& event) const {
  auto& particles = event.particles;
  add_beams(hard.collision, event);
  for (const int beam : {0, 1}) {
    particles[beam].merges_with = no_particle;
    particles.push_back(
        make_particle(hard.partons[beam], Origin::beam, beam, 0, hard.parton_momenta[beam]));
    particles.back().status = Status::copied;
    set_colours(hard.colours[beam], particles.back());
  }
  // A lepton comes in whole, as Pythia needs it, and its photon leaves with the products.
  for (const int beam : {0, 1}) {
    const FourVector photon =
        particles[beam].momentum.t * FourVector{1, 0, 0, beam == 0 ? 1.0 : -1.0} -
        hard.parton_momenta[beam];
    if (!is_lepton(hard.partons[beam]) || photon.t < softest_photon) continue;
    particles[first_parton + beam].momentum += photon;
    particles.push_back(make_particle(pdg::photon, Origin::isr, first_parton, 0, photon));
  }
  return particles[first_parton + 1].merges_with = first_parton;
}

bool PartonGenerator::try_event(const Channel& channel, Draw& draw, Event& event) const {
  HardEvent hard;
  if (!channel.process->sample(draw, hard)) return false;
  event.hard_energy = hard.hard_energy;
  const int mother =
      hard.colours.empty() ? add_beams(hard.collision, event) : add_partons(hard, event);
  ColourFlow colours = channel.colours;
  for (int leg = 0; leg < hard.colours.size(); ++leg) {
    if (leg >= 2) colours.daughters.push_back(hard.colours[leg]);
    colours.new_tags =
        std::max({colours.new_tags, hard.colours[leg].colour, hard.colours[leg].anticolour});
  }
  for (int i = 0; i < hard.escorts.size(); ++i) {
    event.particles.push_back(
        make_particle(hard.escorts[i], Origin::cascade, mother, 0, hard.escort_momenta[i]));
    set_colours(colours.daughters[channel.products.codes.size() + i], event.particles.back());
  }

  Products products = channel.products;
  std::ranges::copy(hard.momenta, products.momenta.begin());
  if (products.has_line_shapes()) {
    if (!products.draw_masses(hard.mass, draw.random)) return false;
    products.fit_to(hard.mass);
  }
  Cascade::Source source{
      mother, hard.frame, &colours, options_.spin_correlations ? &hard.amplitudes : nullptr, 0, {}};
  Cascade cascade(options_, draw, event);
  cascade.add(products, source, false);
  return cascade.succeeded();
}

}  // namespace susygen
