#include "amplitude/colour.hpp"

#include <algorithm>

namespace susygen {
namespace {

using Tensor = std::vector<Complex>;

// The Gell-Mann matrices over two.
Complex generator(int a, int row, int column) {
  if (a < 6) {
    const int first = a / 2 == 2 ? 1 : 0;
    const int second = a / 2 == 0 ? 1 : 2;
    const Complex upper = a % 2 == 0 ? Complex(0.5) : Complex(0, -0.5);
    if (row == first && column == second) return upper;
    return row == second && column == first ? std::conj(upper) : 0;
  }
  if (row != column) return 0;
  return a == 6 ? std::array{0.5, -0.5, 0.0}[row] : std::array{1, 1, -2}[row] / std::sqrt(12.0);
}

double epsilon(int i, int j, int k) { return (j - i) * (k - i) * (k - j) / 2.0; }

struct Entry {
  std::array<int, 3> colours;  // By slot.
  Complex value;
};

// The entries of a vertex's colour tensor that are not zero.
std::vector<Entry> vertex_tensor(const Vertex& vertex) {
  SmallVector<int, 3> coloured;
  for (int slot = 0; slot < 3; ++slot) {
    if (colour_of(vertex.codes[slot]) != 1) coloured.push_back(slot);
  }
  // Antitriplet, triplet, octet.
  coloured.sort(
      [&](int a, int b) { return colour_of(vertex.codes[a]) < colour_of(vertex.codes[b]); });
  std::vector<Entry> entries;
  std::array<int, 3> c{};
  for (c[0] = 0; c[0] < colour_states(vertex.codes[0]); ++c[0]) {
    for (c[1] = 0; c[1] < colour_states(vertex.codes[1]); ++c[1]) {
      for (c[2] = 0; c[2] < colour_states(vertex.codes[2]); ++c[2]) {
        Complex value = coloured.size() != 2 || c[coloured[0]] == c[coloured[1]] ? 1 : 0;
        if (coloured.size() == 3) {
          value = vertex.has_colour_epsilon()
                      ? epsilon(c[0], c[1], c[2])
                      : generator(c[coloured[2]], c[coloured[0]], c[coloured[1]]);
        }
        if (value != 0.0) entries.push_back({c, value});
      }
    }
  }
  return entries;
}

Tensor diagram_tensor(const Diagram& diagram, const Legs& legs) {
  std::array<int, max_legs> strides{};
  int size = 1;
  for (int leg = 0; leg < legs.size(); ++leg) {
    strides[leg] = size;
    size *= colour_states(legs[leg].code);
  }
  struct Path {
    int index;
    int line_colour;
    Complex value;
  };
  std::vector<Path> paths;
  for (int colour = 0; colour < colour_states(legs[diagram.order[0]].code); ++colour) {
    paths.push_back({colour * strides[diagram.order[0]], colour, 1});
  }
  for (int i = 0; i < diagram.steps.size(); ++i) {
    const Step& step = diagram.steps[i];
    std::vector<Path> longer;
    for (const Entry& entry : vertex_tensor(step.vertex)) {
      for (const Path& path : paths) {
        if (entry.colours[step.from] != path.line_colour) continue;
        longer.push_back({path.index + entry.colours[step.added] * strides[diagram.order[i + 1]],
                          entry.colours[step.to], path.value * entry.value});
      }
    }
    paths = std::move(longer);
  }
  Tensor tensor(size);
  for (const Path& path : paths) {
    tensor[path.index + path.line_colour * strides[diagram.order[legs.size() - 1]]] += path.value;
  }
  return tensor;
}

// Without three-gluon vertices all colour sums are real.
double overlap(const Tensor& a, const Tensor& b) {
  double sum = 0;
  for (std::size_t i = 0; i < a.size(); ++i) sum += (std::conj(a[i]) * b[i]).real();
  return sum;
}

// Gram-Schmidt on the explicit tensors.
ColourBasis explicit_basis(const Legs& legs, const std::vector<Diagram>& diagrams) {
  ColourBasis result;
  std::vector<Tensor> basis;
  for (const Diagram& diagram : diagrams) {
    Tensor rest = diagram_tensor(diagram, legs);
    ColourVector& vector = result.diagrams.emplace_back();
    for (std::size_t k = 0; k < basis.size(); ++k) {
      vector[k] = overlap(basis[k], rest);
      for (std::size_t i = 0; i < rest.size(); ++i) rest[i] -= vector[k] * basis[k][i];
    }
    const double norm = std::sqrt(overlap(rest, rest));
    if (norm < 1e-9) continue;
    vector.at(basis.size()) = norm;
    for (Complex& entry : rest) entry /= norm;
    basis.push_back(std::move(rest));
  }
  result.size = std::max(1, static_cast<int>(basis.size()));
  return result;
}

}  // namespace

ColourBasis colour_basis(const Legs& legs, const std::vector<Diagram>& diagrams) {
  int triplets = 0;
  int octets = 0;
  for (const Leg& leg : legs) {
    triplets += colour_states(leg.code) == 3 ? 1 : 0;
    octets += colour_states(leg.code) == 8 ? 1 : 0;
  }
  // With one colour line there is one structure, and every diagram has it with the same sign.
  if (triplets > 2 || triplets + octets > 3 || (legs.size() == 5 && triplets + octets > 0)) {
    return explicit_basis(legs, diagrams);
  }
  const double sum = triplets == 0 ? (octets == 0 ? 1 : 8) : (octets == 0 ? 3 : 4);
  return {1, {std::sqrt(sum)}, {}};
}

}  // namespace susygen
