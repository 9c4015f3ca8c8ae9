#include "model/vertex_collector.hpp"

#include <algorithm>
#include <map>
#include <utility>

namespace susygen {
namespace {

using LeftRight = std::array<Complex, 2>;

double strength(const LeftRight& couplings) { return abs2(couplings[0]) + abs2(couplings[1]); }

Vertex in_canonical_order(Vertex vertex) {
  auto& codes = vertex.codes;
  if (vertex.structure == Structure::sss) {
    if (codes[0] > codes[1]) std::swap(codes[0], codes[1]);
    if (codes[1] > codes[2]) std::swap(codes[1], codes[2]);
  }
  const bool is_goldstino = vertex.interaction == Interaction::gravitino;
  return codes[0] > codes[1] && !is_goldstino ? vertex.flipped() : vertex;
}

// What conjugating and flipping a vertex do to its couplings. It is read off from a vertex that
// began with `marks`.
class Recoupling {
 public:
  static constexpr LeftRight marks{{{1, 1}, {2, 2}}};

  Recoupling() = default;
  explicit Recoupling(const Vertex& changed)
      : real_sign_(changed.left.real() > 0 ? 1 : -1),
        imaginary_sign_(changed.left.imag() > 0 ? 1 : -1),
        left_(std::abs(changed.left.real()) == 1 ? 0 : 1) {}

  LeftRight operator()(const LeftRight& couplings) const {
    const auto signed_as = [&](const Complex& z) {
      return Complex(real_sign_ * z.real(), imaginary_sign_ * z.imag());
    };
    return {signed_as(couplings[left_]), signed_as(couplings[1 - left_])};
  }

 private:
  std::int8_t real_sign_ = 1;
  std::int8_t imaginary_sign_ = 1;
  std::int8_t left_ = 0;
};

Vertex marked(Vertex vertex) {
  vertex.left = Recoupling::marks[0];
  vertex.right = Recoupling::marks[1];
  return vertex;
}

}  // namespace

// Which vertex each term belongs to. That depends on its codes alone, so a thread works it out once
// for all points of a scan.
class VertexCollector::Catalogue {
 public:
  struct Term {
    std::array<int, 3> codes{};
    Structure structure{};
    Recoupling recoupling;
    int kind = -1;
  };
  struct Kind {
    std::array<int, 3> codes;
    std::array<int, 3> conjugate_codes;
    Structure structure;
    Recoupling flipped;
    Recoupling conjugated;
  };

  static Catalogue& of_this_thread() {
    thread_local Catalogue catalogue;
    return catalogue;
  }

  const Term& term(const Vertex& vertex) {
    const Term& known = entry_for(vertex.codes, vertex.structure);
    return known.kind >= 0 ? known : add(vertex);
  }
  const std::vector<Kind>& kinds() const { return kinds_; }

 private:
  // The term's own entry, or the empty one that it would take.
  Term& entry_for(const std::array<int, 3>& codes, Structure structure) {
    auto hash = static_cast<std::uint32_t>(structure);
    for (const int code : codes) hash = (hash + static_cast<std::uint32_t>(code)) * 2654435761U;
    const std::size_t size = terms_.size();  // A power of two.
    for (std::size_t place = hash * size >> 32;; place = (place + 1) & (size - 1)) {
      Term& entry = terms_[place];
      if (entry.kind < 0 || (entry.codes[0] == codes[0] && entry.codes[1] == codes[1] &&
                             entry.codes[2] == codes[2] && entry.structure == structure))
        return entry;
    }
  }

  [[gnu::noinline]] const Term& add(const Vertex& term) {
    if (4 * ++count_ > terms_.size()) {
      for (const Term& old : std::exchange(terms_, std::vector<Term>(2 * terms_.size()))) {
        if (old.kind >= 0) entry_for(old.codes, old.structure) = old;
      }
    }
    const Vertex vertex =
        std::min(in_canonical_order(marked(term)), in_canonical_order(marked(term).conjugate()),
                 [](auto& a, auto& b) { return a.codes < b.codes; });
    const auto [found, is_new] =
        numbers_.try_emplace({vertex.codes, vertex.structure}, static_cast<int>(kinds_.size()));
    if (is_new) {
      const Vertex conjugate = in_canonical_order(marked(vertex).conjugate());
      kinds_.push_back({vertex.codes, conjugate.codes, vertex.structure,
                        Recoupling(marked(vertex).flipped()), Recoupling(conjugate)});
    }
    return entry_for(term.codes, term.structure) = {term.codes, term.structure, Recoupling(vertex),
                                                    found->second};
  }

  std::vector<Term> terms_ = std::vector<Term>(4096);
  std::size_t count_ = 0;
  std::vector<Kind> kinds_;
  std::map<std::pair<std::array<int, 3>, Structure>, int> numbers_;  // Of the kinds.
};

VertexCollector::VertexCollector()
    : catalogue_(Catalogue::of_this_thread()), places_(catalogue_.kinds().size()) {
  sums_.reserve(places_.size());
}

void VertexCollector::add(const Vertex& term) {
  const LeftRight given{term.left, term.right};
  const double size = strength(given);
  if (size == 0) return;
  const Catalogue::Term& known = catalogue_.term(term);
  const LeftRight couplings = known.recoupling(given);
  if (known.kind >= std::ssize(places_)) places_.resize(known.kind + 1);
  int& place = places_[known.kind];
  if (place == 0) {
    sums_.push_back({known.kind, term.interaction, couplings, size});
    place = static_cast<int>(sums_.size());
    return;
  }
  Sum& sum = sums_[place - 1];
  sum.couplings[0] += couplings[0];
  sum.couplings[1] += couplings[1];
  sum.largest_term = std::max(sum.largest_term, size);
}

std::vector<Vertex> VertexCollector::finish() const {
  std::vector<Vertex> vertices;
  vertices.reserve(2 * sums_.size());
  for (const Sum& sum : sums_) {
    const Catalogue::Kind& kind = catalogue_.kinds()[sum.kind];
    const auto& codes = kind.codes;
    LeftRight couplings = sum.couplings;
    const auto add = [&](const LeftRight& more) {
      couplings = {couplings[0] + more[0], couplings[1] + more[1]};
    };
    // The sum over the ways in which identical particles can be assigned to the fields.
    if (kind.structure == Structure::sss) {
      const int equal_pairs = (codes[0] == codes[1] ? 1 : 0) + (codes[1] == codes[2] ? 1 : 0);
      couplings[0] *= std::array{1.0, 2.0, 6.0}[equal_pairs];
    } else if (codes[0] == codes[1]) {
      add(kind.flipped(couplings));
    }
    const LeftRight conjugate = kind.conjugated(couplings);
    const bool self_conjugate = std::ranges::equal(kind.conjugate_codes, codes, std::equal_to<>());
    if (self_conjugate) add(conjugate);
    if (strength(couplings) < 1e-26 * sum.largest_term) continue;  // Only rounding is left.
    vertices.push_back({codes, kind.structure, sum.interaction, couplings[0], couplings[1]});
    if (!self_conjugate)
      vertices.push_back(
          {kind.conjugate_codes, kind.structure, sum.interaction, conjugate[0], conjugate[1]});
  }
  return vertices;
}

}  // namespace susygen
