#include "amplitude/diagram.hpp"

namespace susygen {
namespace {

using Order = SmallVector<std::uint8_t, 4>;

// The sign of the order in which the spinors stand once all fermion lines are closed.
double fermion_sign(const Diagram& diagram, const Legs& legs) {
  Order sequence;
  std::uint8_t line = diagram.order[0];  // The leg at which the open fermion line began.
  const auto is_fermion = [&](int leg) { return spin_of(legs[leg].code) == Spin::fermion; };
  bool open = is_fermion(line);
  for (int i = 1; i < legs.size(); ++i) {
    const std::uint8_t leg = diagram.order[i];
    if (!is_fermion(leg)) continue;
    if (open) {
      const bool leg_first = i + 1 == legs.size() || diagram.steps[i - 1].added == 0;
      sequence.push_back(leg_first ? leg : line);
      sequence.push_back(leg_first ? line : leg);
    }
    line = leg;
    open = !open;
  }
  double sign = 1;
  for (int i = 0; i < sequence.size(); ++i) {
    for (int j = 0; j < i; ++j) {
      if (sequence[j] > sequence[i]) sign = -sign;
    }
  }
  return sign;
}

// A diagram with no steps yet stands for the choices that all of them share.
void add_diagrams(const Model& model, const Legs& legs, const Diagram& blank,
                  std::vector<Diagram>& found) {
  const VertexTable& vertices = model.vertices;
  std::array<int, 4> absorbed{};
  for (int leg = 0; leg < legs.size(); ++leg) absorbed.at(leg) = legs[leg].absorbed();
  const auto add = [&](const Order& order, std::initializer_list<const VertexEnd*> ends) {
    Diagram& diagram = found.emplace_back(blank);
    diagram.order = order;
    for (const VertexEnd* end : ends) {
      Step& step = diagram.steps.grow();
      step.vertex = vertices[*end];
      step.from = end->slots[0];
      step.added = end->slots[1];
      step.to = end->slots[2];
    }
    diagram.factor = fermion_sign(diagram, legs);
  };
  if (legs.size() == 3) {
    for (const VertexEnd& end : vertices.at(absorbed[0], absorbed[1])) {
      if (end.third == absorbed[2]) add({0, 1, 2}, {&end});
    }
    return;
  }
  static const std::array<Order, 3> orders{{{0, 1, 2, 3}, {0, 2, 1, 3}, {0, 3, 1, 2}}};
  for (const Order& order : orders) {
    for (const VertexEnd& first : vertices.at(absorbed[0], absorbed[order[1]])) {
      if (first.third == pdg::gravitino ||
          (is_goldstone(first.third) && blank.gauge == Gauge::unitary))
        continue;
      const int line = antiparticle(first.third);
      for (const VertexEnd& second : vertices.at(line, absorbed[order[2]])) {
        if (second.third != absorbed[order[3]]) continue;
        add(order, {&first, &second});
        Propagator& propagator = found.back().propagators.grow();
        propagator.code = line;
        propagator.mass = model.mass(line);
      }
    }
  }
}

}  // namespace

int Diagram::count(Interaction interaction) const {
  return static_cast<int>(std::count_if(steps.begin(), steps.end(), [&](const Step& step) {
    return step.vertex.interaction == interaction;
  }));
}

std::vector<Diagram> find_diagrams(const Model& model, const Legs& legs, Gauge gauge) {
  std::vector<Diagram> found;
  found.reserve(legs.size() == 3 ? 1 : 8);
  Diagram blank;
  blank.gauge = gauge;
  add_diagrams(model, legs, blank, found);
  for (int leg = 0; leg < legs.size() && gauge == Gauge::goldstone; ++leg) {
    if (!is_weak_boson(legs[leg].code)) continue;
    if (blank.has_goldstone_leg) throw std::logic_error("two external vectors need a Tree");
    Legs replaced = legs;
    replaced[leg].code = goldstone_of(legs[leg].code);
    blank.has_goldstone_leg = true;
    add_diagrams(model, replaced, blank, found);
  }
  return found;
}

Diagram effective_diagram(const Vertex& vertex, const Legs& legs,
                          const std::array<int, 3>& leg_in_slot) {
  std::array<std::uint8_t, 3> slot_of_leg{};
  for (std::uint8_t slot = 0; slot < 3; ++slot) slot_of_leg[leg_in_slot[slot]] = slot;
  Diagram diagram{{0, 1, 2}, {{vertex, slot_of_leg[0], slot_of_leg[1], slot_of_leg[2]}}, {}};
  diagram.factor = fermion_sign(diagram, legs);
  return diagram;
}

}  // namespace susygen
