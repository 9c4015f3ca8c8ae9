#include "model/vertex_table.hpp"

#include <algorithm>

namespace susygen {
namespace {

constexpr int hash_bits = 12;

bool is_goldstino(const Vertex& vertex) { return vertex.interaction == Interaction::gravitino; }

Vertex in_canonical_order(Vertex vertex) {
  auto& codes = vertex.codes;
  if (vertex.structure == Structure::sss) {
    if (codes[0] > codes[1]) std::swap(codes[0], codes[1]);
    if (codes[1] > codes[2]) std::swap(codes[1], codes[2]);
  }
  return codes[0] > codes[1] && !is_goldstino(vertex) ? vertex.flipped() : vertex;
}

// Sums over the ways in which identical particles can be assigned to the fields.
Vertex symmetrised(Vertex vertex) {
  const auto& codes = vertex.codes;
  if (vertex.structure == Structure::sss) {
    const int equal_pairs = (codes[0] == codes[1] ? 1 : 0) + (codes[1] == codes[2] ? 1 : 0);
    vertex.left *= std::array{1.0, 2.0, 6.0}[equal_pairs];
  } else if (codes[0] == codes[1]) {
    const Vertex other = vertex.flipped();
    vertex.left += other.left;
    vertex.right += other.right;
  }
  return vertex;
}

double strength(const Vertex& vertex) { return abs2(vertex.left) + abs2(vertex.right); }

}  // namespace

VertexTable::VertexTable(std::vector<Vertex> vertices) : vertices_(std::move(vertices)) {
  constexpr std::array<std::array<std::uint8_t, 3>, 6> orders{
      {{0, 1, 2}, {0, 2, 1}, {1, 0, 2}, {1, 2, 0}, {2, 0, 1}, {2, 1, 0}}};
  struct Keyed {
    std::array<std::uint8_t, 2> keys;
    std::uint8_t order;
    std::uint16_t vertex;
  };
  std::vector<Keyed> items;
  items.reserve(6 * vertices_.size());
  for (std::size_t index = 0; index < vertices_.size(); ++index) {
    const auto& codes = vertices_[index].codes;
    const std::array<int, 3> key{key_of(codes[0]), key_of(codes[1]), key_of(codes[2])};
    for (std::uint8_t order = 0; order < 6; ++order) {
      const auto [a, b, c] = orders[order];
      const auto repeats = [&](int i, int j) { return i > j && codes[i] == codes[j]; };
      if (repeats(a, b) || repeats(a, c) || repeats(b, c)) continue;
      items.push_back({{static_cast<std::uint8_t>(key[a]), static_cast<std::uint8_t>(key[b])},
                       order,
                       static_cast<std::uint16_t>(index)});
    }
  }
  // A radix sort: a scan builds this table for every point.
  std::vector<Keyed> sorted(items.size());
  for (const int digit : {1, 0}) {
    starts_.fill(0);
    for (const Keyed& item : items) ++starts_[item.keys[digit] + 1];
    for (int key = 0; key < keys; ++key) starts_[key + 1] += starts_[key];
    auto next = starts_;
    for (const Keyed& item : items) sorted[next[item.keys[digit]]++] = item;
    items.swap(sorted);
  }
  ends_.reserve(items.size());
  for (const Keyed& item : items) {
    const auto& slots = orders[item.order];
    const auto& codes = vertices_[item.vertex].codes;
    ends_.push_back({codes[slots[1]], codes[slots[2]], item.vertex, slots});
  }
}

std::span<const VertexEnd> VertexTable::at(int code) const {
  const int key = key_of(code);
  return {ends_.data() + starts_[key], ends_.data() + starts_[key + 1]};
}

std::span<const VertexEnd> VertexTable::at(int code, int second) const {
  const auto ends = at(code);
  const int key = key_of(second);
  const auto first = std::partition_point(
      ends.begin(), ends.end(), [&](const VertexEnd& end) { return key_of(end.second) < key; });
  return {first, std::find_if(first, ends.end(),
                              [&](const VertexEnd& end) { return end.second != second; })};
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

VertexCollector::VertexCollector() : hash_table_(std::size_t{1} << hash_bits) {
  sums_.reserve(800);
}

void VertexCollector::add(const Vertex& term) {
  if (strength(term) == 0) return;
  Vertex vertex = in_canonical_order(term);
  const Vertex conjugate = in_canonical_order(term.conjugate());
  if (conjugate.codes < vertex.codes) vertex = conjugate;

  auto hash = static_cast<std::uint32_t>(vertex.structure);
  for (const int code : vertex.codes)
    hash = (hash + static_cast<std::uint32_t>(code)) * 2654435761U;
  std::size_t place = hash >> (32 - hash_bits);
  for (; hash_table_[place] != 0; place = (place + 1) % hash_table_.size()) {
    Sum& sum = sums_[hash_table_[place] - 1];
    if (sum.vertex.codes != vertex.codes || sum.vertex.structure != vertex.structure) continue;
    sum.vertex.left += vertex.left;
    sum.vertex.right += vertex.right;
    sum.largest_term = std::max(sum.largest_term, strength(vertex));
    return;
  }
  sums_.push_back({vertex, strength(vertex)});
  hash_table_[place] = static_cast<std::uint16_t>(sums_.size());
}

std::vector<Vertex> VertexCollector::finish() const {
  std::vector<Vertex> vertices;
  vertices.reserve(2 * sums_.size());
  for (const Sum& sum : sums_) {
    Vertex vertex = symmetrised(sum.vertex);
    const Vertex conjugate = in_canonical_order(vertex.conjugate());
    const bool self_conjugate = conjugate.codes == vertex.codes;
    if (self_conjugate) {
      vertex.left += conjugate.left;
      vertex.right += conjugate.right;
    }
    if (strength(vertex) < 1e-26 * sum.largest_term) continue;  // Only rounding is left.
    vertices.push_back(vertex);
    if (!self_conjugate) vertices.push_back(conjugate);
  }
  return vertices;
}

}  // namespace susygen
