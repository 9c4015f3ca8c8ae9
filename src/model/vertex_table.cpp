#include "model/vertex_table.hpp"

#include <algorithm>
#include <numeric>

namespace susygen {
namespace {

template <class Use>
void for_each_end(const std::vector<Vertex>& vertices, const Use& use) {
  for (std::size_t index = 0; index < vertices.size(); ++index) {
    const auto codes = vertices[index].codes;
    const auto in_order = [&](std::uint8_t a, std::uint8_t b, std::uint8_t c) {
      const auto repeats = [&](int i, int j) { return i > j && codes[i] == codes[j]; };
      if (!repeats(a, b) && !repeats(a, c) && !repeats(b, c))
        use(codes[a], VertexEnd{codes[b], codes[c], static_cast<std::uint32_t>(index), {a, b, c}});
    };
    in_order(0, 1, 2);
    in_order(0, 2, 1);
    in_order(1, 0, 2);
    in_order(1, 2, 0);
    in_order(2, 0, 1);
    in_order(2, 1, 0);
  }
}

}  // namespace

// The points of a scan mostly have the same vertices, and differ in their couplings. Each may make
// a few tables.
VertexTable::VertexTable(std::vector<Vertex> vertices) : vertices_(std::move(vertices)) {
  thread_local std::array<std::shared_ptr<const Index>, 8> recent;  // The latest first.
  const auto has_codes = [](const Vertex& vertex, const std::array<int, 3>& codes) {
    return vertex.codes[0] == codes[0] && vertex.codes[1] == codes[1] &&
           vertex.codes[2] == codes[2];
  };
  const auto fits = [&](const auto& index) {
    return index && std::ranges::equal(vertices_, index->codes, has_codes);
  };
  auto* place = std::find_if(recent.begin(), &recent.back(), fits);
  if (place == &recent.back() && !fits(*place)) *place = index_of(vertices_);
  std::rotate(recent.begin(), place, place + 1);
  index_ = recent[0];
}

// A counting sort.
std::shared_ptr<const VertexTable::Index> VertexTable::index_of(
    const std::vector<Vertex>& vertices) {
  const auto index = std::make_shared<Index>();
  for (const Vertex& vertex : vertices) index->codes.push_back(vertex.codes);
  std::vector<std::uint32_t>& starts = index->starts;
  starts.resize(keys * keys + 2);
  for_each_end(vertices,
               [&](int code, const VertexEnd& end) { ++starts[key_of(code, end.second) + 2]; });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  index->ends.resize(starts.back());
  for_each_end(vertices, [&](int code, const VertexEnd& end) {
    index->ends[starts[key_of(code, end.second) + 1]++] = end;
  });
  return index;
}

std::vector<Codes> VertexTable::final_pairs(int first, int second) const {
  std::vector<Codes> states;
  const auto add = [&](int a, int b) {
    states.emplace_back(Codes{physical(antiparticle(a)), physical(antiparticle(b))})
        .sort(std::greater());
  };
  for (const VertexEnd& joining : at(first, second)) {
    for (const VertexEnd& end : at(antiparticle(joining.third))) add(end.second, end.third);
  }
  for (const VertexEnd& emission : at(first)) {
    for (const VertexEnd& end : at(second, antiparticle(emission.third)))
      add(emission.second, end.third);
  }
  std::sort(states.begin(), states.end());
  states.erase(std::unique(states.begin(), states.end()), states.end());
  return states;
}

Vertex VertexTable::fermion_vertex(int first, int second, int boson) const {
  for (const VertexEnd& end : at(first, second)) {
    if (end.third == boson) return end.slots[0] == 0 ? (*this)[end] : (*this)[end].flipped();
  }
  return {{first, second, boson},
          spin_of(boson) == Spin::vector ? Structure::ffv : Structure::ffs,
          Interaction::r_conserving,
          0,
          0};
}

}  // namespace susygen
