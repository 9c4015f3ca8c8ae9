#include "decay/closed_channels.hpp"

#include <algorithm>
#include <optional>

#include "decay/dalitz.hpp"
#include "decay/hadronic_current.hpp"
#include "model/vertex_collector.hpp"

namespace susygen {
namespace {

// The place of the heaviest daughter that can go off shell.
std::optional<int> virtual_daughter(const Model& model, const Codes& daughters) {
  std::optional<int> found;
  for (int i = 0; i < daughters.size(); ++i) {
    if ((is_heavy_ordinary(daughters[i]) || unsigned_code(daughters[i]) == pdg::tau) &&
        (!found || model.mass(daughters[i]) > model.mass(daughters[*found])))
      found = i;
  }
  return found;
}

// Calls `use` with each state in which one daughter has decayed, and with its branching ratio.
template <class Use>
void for_each_decay_of(const DecayContext& context, const Codes& daughters, int place,
                       const Use& use) {
  const ParticleDecays& decays = context.table[daughters[place]];
  for (const Channel& next : decays.channels) {
    // In a table a sparticle comes first and a fermion last.
    if (next.daughters.size() != 2 || is_sparticle(next.daughters[0]) ||
        !is_sm_fermion(next.daughters[1]))
      continue;
    Codes state = without(daughters, place);
    for (const int code : next.daughters)
      state.push_back(daughters[place] < 0 ? antiparticle(code) : code);
    use(state, next.width / decays.partial_sum());
  }
}

std::vector<Channel> computed_through(const ParticleDecays& computed, const Codes& closed,
                                      int place) {
  std::vector<Channel> channels;
  for (const Channel& channel : computed.channels) {
    const auto is_kept = [&](int code) {
      return std::ranges::count(channel.daughters, code) >=
             std::ranges::count(without(closed, place), code);
    };
    if (std::ranges::all_of(without(closed, place), is_kept) &&
        channel.passes_through(closed[place]))
      channels.push_back(channel);
  }
  return channels;
}

// It decides whether two neutralinos couple as a vector or as an axial vector.
Complex phase_of(const Spectrum& spectrum, int code) {
  const auto index = std::ranges::find(pdg::neutralinos, code) - pdg::neutralinos.begin();
  if (index == std::ssize(pdg::neutralinos)) return 1;
  const Complex largest = std::ranges::max(spectrum.neutralino_mixing[index], {}, abs2);
  return largest / std::abs(largest);
}

// Pure states often lack the vertex that their table needs. It gets an arbitrary strength.
std::optional<Model> with_stand_in_vertex(const Model& model, int parent, const Codes& daughters) {
  SmallVector<int, 3> codes{antiparticle(daughters[0]), parent, antiparticle(daughters[1])};
  const auto slot_rank = [](int code) {
    return spin_of(code) == Spin::fermion ? 0 : spin_of(code) == Spin::scalar ? 1 : 2;
  };
  codes.sort([&](int a, int b) { return slot_rank(a) < slot_rank(b); });
  if (spin_of(codes[1]) == Spin::vector) return std::nullopt;
  const bool vector = spin_of(codes[2]) == Spin::vector;
  const Structure structure = spin_of(codes[0]) == Spin::fermion
                                  ? (vector ? Structure::ffv : Structure::ffs)
                                  : (vector ? Structure::ssv : Structure::sss);
  const bool violating = interaction_of(parent, daughters) == Interaction::r_violating;
  VertexCollector collector;
  collector.add(
      {{codes[0], codes[1], codes[2]},
       structure,
       violating ? Interaction::r_violating : Interaction::r_conserving,
       phase_of(model.spectrum, daughters[0]) * std::conj(phase_of(model.spectrum, parent)),
       0});
  std::vector<Vertex> vertices = collector.finish();
  vertices.insert(vertices.end(), model.vertices.all().begin(), model.vertices.all().end());
  return Model{model.spectrum, model.couplings, VertexTable(std::move(vertices)), model.corrections,
               model.qcd_factors};
}

// The three-body decays with no diagram but that of the closed two-body channel.
std::vector<Channel> through_one_vertex(const DecayContext& context, const Codes& closed,
                                        int place) {
  const int parent = context.parent;
  std::optional<Model> extended;
  if (find_diagrams(context.model, decay_legs(context.model.spectrum, parent, closed)).empty())
    extended = with_stand_in_vertex(context.model, parent, closed);
  const Model& model = extended ? *extended : context.model;
  const int spectator = closed[1 - place];

  std::vector<Channel> channels;
  for_each_decay_of(context, closed, place, [&](const Codes& state, double /*ratio*/) {
    if (!context.is_open(state)) return;
    Channel channel = make_channel(parent, in_table_order(state));
    const Legs legs = decay_legs(model.spectrum, parent, channel.daughters);
    std::vector<Diagram> diagrams = find_diagrams(model, legs);
    std::erase_if(diagrams, [&](const Diagram& diagram) {
      return diagram.propagators[0].code != closed[place] ||
             legs[diagram.order[1]].code != spectator;
    });
    if (diagrams.empty()) return;
    for (Diagram& diagram : diagrams)
      diagram.propagators[0].width = context.table[closed[place]].width;
    channel.amplitude = Amplitude(legs, std::move(diagrams));
    channel.width =
        three_body_width(channel.amplitude) * model.qcd_factor(closed[place], state[1], state[2]);
    channels.push_back(std::move(channel));
  });
  if (model.corrections && is_weak_boson(closed[place]) && is_gaugino(parent) &&
      is_gaugino(spectator))
    replace_quarks_by_hadrons({model, context.rules, context.table, parent},
                              unsigned_code(spectator), channels);
  std::erase_if(channels, [&](const Channel& channel) {
    return !(channel.width > 0) || std::ranges::count(channel.daughters, spectator) == 0;
  });
  return channels;
}

void add_by_phase_space(const DecayContext& context, const Codes& state, double ratio,
                        std::vector<Channel>& channels) {
  if (context.is_open(state)) {
    channels.push_back(make_channel(context.parent, state, Shape::flat));
    channels.back().width = ratio;
    return;
  }
  const auto place = virtual_daughter(context.model, state);
  if (!place || state.size() == max_legs - 1) return;
  for_each_decay_of(context, state, *place, [&](const Codes& longer, double next_ratio) {
    add_by_phase_space(context, longer, ratio * next_ratio, channels);
  });
}

}  // namespace

std::vector<Channel> off_shell_channels(const DecayContext& context, const Codes& closed,
                                        const ParticleDecays& computed) {
  const auto place = virtual_daughter(context.model, closed);
  if (!place) return {};
  std::vector<Channel> channels;
  // Our own rows for a boson also hold sfermion exchange, which the file does not ask for. Those
  // for a top or a tau know when the W in them is off shell too.
  if (closed.size() > 2 || is_sm_fermion(closed[*place]))
    channels = computed_through(computed, closed, *place);
  if (channels.empty() && closed.size() == 2)
    channels = through_one_vertex(context, closed, *place);
  if (channels.empty()) add_by_phase_space(context, closed, 1, channels);
  return channels;
}

}  // namespace susygen
