#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "core/particles.hpp"
#include "model/vertex.hpp"

namespace susygen {

/// A vertex seen from one of its legs.
struct VertexEnd {
  int second;  ///< The codes on the other two legs.
  int third;
  std::uint32_t vertex;
  std::array<std::uint8_t, 3> slots;  ///< Of the leg itself, of `second` and of `third`.
};

/// All vertices of a model, conjugates included, indexed by the particles that they absorb.
class VertexTable {
 public:
  explicit VertexTable(std::vector<Vertex> vertices);

  const Vertex& operator[](const VertexEnd& end) const { return vertices_[end.vertex]; }
  std::span<const Vertex> all() const { return vertices_; }

  /// The vertices that absorb `code`, each in every distinct order of its other two legs.
  std::span<const VertexEnd> at(int code) const { return range(key_of(code, 0), keys); }
  /// The vertices that absorb both.
  std::span<const VertexEnd> at(int code, int second) const {
    return range(key_of(code, second), 1);
  }
  /// The vertex with its slots in this order, or one with zero couplings. For two fermions and a
  /// boson, with the boson last.
  Vertex fermion_vertex(int first, int second, int boson) const;
  /// The pairs that two particles can turn into through two vertices, the larger code first.
  std::vector<Codes> final_pairs(int first, int second) const;
  /// The same for a thread's recent tables that differ in their couplings alone.
  std::shared_ptr<const void> shape() const { return index_; }

 private:
  static constexpr int keys = 2 * particle_slots;
  static int key_of(int code) { return 2 * slot_of(code) + (code < 0 ? 1 : 0); }
  static int key_of(int code, int second) { return keys * key_of(code) + key_of(second); }
  std::span<const VertexEnd> range(int key, int count) const {
    const auto& [codes, ends, starts] = *index_;
    return {ends.data() + starts[key], ends.data() + starts[key + count]};
  }

  struct Index {
    std::vector<std::array<int, 3>> codes;  // Of each vertex.
    std::vector<VertexEnd> ends;            // Sorted by the first code and then by the second.
    std::vector<std::uint32_t> starts;      // Of each pair of codes in ends.
  };
  static std::shared_ptr<const Index> index_of(const std::vector<Vertex>& vertices);

  std::vector<Vertex> vertices_;
  std::shared_ptr<const Index> index_;
};

}  // namespace susygen
