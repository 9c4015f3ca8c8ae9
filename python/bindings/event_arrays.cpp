#include "event_arrays.hpp"

#include <nanobind/ndarray.h>

#include "susygen/analysis.hpp"

namespace susygen {
namespace {

namespace nb = nanobind;

template <class T>
nb::object to_numpy(std::vector<T>& values) {
  auto* held = new std::vector<T>(std::move(values));
  const nb::capsule owner(held,
                          [](void* data) noexcept { delete static_cast<std::vector<T>*>(data); });
  return nb::cast(nb::ndarray<nb::numpy, T>(held->data(), {held->size()}, owner));
}

}  // namespace

void EventArrays::add(const Event& event) {
  offsets_.push_back(offsets_.back() + std::ssize(event.particles));
  number_.push_back(static_cast<std::int64_t>(event.number));
  process_.push_back(event.process);
  hard_energy_.push_back(event.hard_energy);
  for (const Particle& particle : event.particles) {
    code_.push_back(particle.code);
    mother_.push_back(particle.mother);
    status_.push_back(static_cast<std::int8_t>(particle.status));
    origin_.push_back(static_cast<std::int8_t>(particle.origin));
    helicity_.push_back(static_cast<std::int8_t>(particle.helicity));
    visible_.push_back(is_visible(particle) ? 1 : 0);
    charge_.push_back(electric_charge(particle.code));
    mass_.push_back(particle.mass);
    proper_time_.push_back(particle.proper_time);
    px_.push_back(particle.momentum.x);
    py_.push_back(particle.momentum.y);
    pz_.push_back(particle.momentum.z);
    energy_.push_back(particle.momentum.t);
    x_.push_back(particle.position.x);
    y_.push_back(particle.position.y);
    z_.push_back(particle.position.z);
    t_.push_back(particle.position.t);
  }
}

nb::dict EventArrays::release() && {
  nb::dict columns;
  columns["offsets"] = to_numpy(offsets_);
  columns["number"] = to_numpy(number_);
  columns["process"] = to_numpy(process_);
  columns["hard_energy"] = to_numpy(hard_energy_);
  columns["code"] = to_numpy(code_);
  columns["status"] = to_numpy(status_);
  columns["origin"] = to_numpy(origin_);
  columns["mother"] = to_numpy(mother_);
  columns["charge"] = to_numpy(charge_);
  columns["visible"] = to_numpy(visible_).attr("view")("bool");
  columns["helicity"] = to_numpy(helicity_);
  columns["px"] = to_numpy(px_);
  columns["py"] = to_numpy(py_);
  columns["pz"] = to_numpy(pz_);
  columns["energy"] = to_numpy(energy_);
  columns["mass"] = to_numpy(mass_);
  columns["x"] = to_numpy(x_);
  columns["y"] = to_numpy(y_);
  columns["z"] = to_numpy(z_);
  columns["t"] = to_numpy(t_);
  columns["proper_time"] = to_numpy(proper_time_);
  return columns;
}

}  // namespace susygen
