#include "decay/three_body_states.hpp"

#include <algorithm>
#include <map>
#include <optional>

namespace susygen {
namespace {

// Any other state with bosons opens only after a two-body decay, to which it is a correction.
bool is_wanted_final_state(int parent, const Codes& daughters) {
  const auto count = [&](auto is_one) { return std::ranges::count_if(daughters, is_one); };
  if (count(is_massless_vector) + count(is_goldstone) > 0 ||
      count(is_sparticle) > (is_higgs(parent) ? 0 : 1))
    return false;
  if (daughters[0] == pdg::gravitino && !is_gaugino(parent)) return false;
  const auto fermions = count([](int code) { return spin_of(code) == Spin::fermion; });
  const bool has_w_and_b = count([](int code) { return unsigned_code(code) == pdg::w; }) == 1 &&
                           count([](int code) { return unsigned_code(code) == pdg::bottom; }) > 0;
  if (is_gaugino(parent)) {
    const int beside_top = is_chargino(parent) ? pdg::bottom : pdg::top;
    return fermions == 3 ||
           (has_w_and_b && is_squark(daughters[0]) && flavour_of(daughters[0]) == beside_top);
  }
  // A Higgs boson's other decays to a W or Z and two fermions are in its W W and Z Z rows.
  return fermions == 2 && (is_sfermion(parent) || has_w_and_b || is_higgs(daughters[0]));
}

// Whatever the masses.
std::vector<Codes> states_with_diagrams(const VertexTable& vertices, int parent) {
  std::vector<std::array<int, 3>> found;
  for (const VertexEnd& first : vertices.at(parent)) {
    if (is_massless_vector(first.third) || first.third == pdg::gravitino ||
        is_goldstone(first.third))
      continue;
    for (const VertexEnd& second : vertices.at(antiparticle(first.third))) {
      const std::array codes{first.second, second.second, second.third};
      if (second.second < second.third || std::ranges::count_if(codes, is_sparticle) > 1 ||
          std::ranges::none_of(codes, is_sm_fermion))
        continue;
      const auto [low, high] = std::ranges::minmax(codes);
      found.push_back({low, codes[0] + codes[1] + codes[2] - low - high, high});
    }
  }
  std::sort(found.begin(), found.end());
  found.erase(std::unique(found.begin(), found.end()), found.end());
  std::vector<Codes> states;
  for (const auto& [a, b, c] : found) {
    const Codes daughters = in_table_order(antiparticles({a, b, c}));
    if (is_wanted_final_state(parent, daughters) && is_first_of_conjugates(parent, daughters))
      states.push_back(daughters);
  }
  return states;
}

// The points of a scan share them.
const std::vector<Codes>& known_states(const VertexTable& vertices, int parent) {
  using ByParent = ParticleMap<std::optional<std::vector<Codes>>>;
  thread_local std::map<std::weak_ptr<const void>, ByParent, std::owner_less<>> by_shape;
  const auto [found, is_new] = by_shape.try_emplace(vertices.shape());
  if (is_new) std::erase_if(by_shape, [](const auto& entry) { return entry.first.expired(); });
  auto& states = found->second[parent];
  if (!states) states = states_with_diagrams(vertices, parent);
  return *states;
}

}  // namespace

std::vector<Codes> three_body_states(const DecayContext& context) {
  const Model& model = context.model;
  std::vector<Codes> open;
  for (const Codes& codes : known_states(model.vertices, context.parent)) {
    if (context.is_open(codes) && (codes[0] != pdg::gravitino || model.spectrum.sqrt_f))
      open.push_back(codes);
  }
  return open;
}

}  // namespace susygen
