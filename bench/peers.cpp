#include "peers.hpp"

#include <HepMC3/WriterAscii.h>
#include <Pythia8/Pythia.h>
#include <Pythia8Plugins/HepMC3.h>
#include <dlfcn.h>

#include <optional>

#include "timing.hpp"

namespace {

double time_in_pythia = 0;

}  // namespace

// The dynamic linker prefers this to the library's own, which it wraps in a stopwatch.
bool Pythia8::Pythia::next(int process) {
  static const auto real =
      reinterpret_cast<bool (*)(Pythia*, int)>(dlsym(RTLD_NEXT, "_ZN7Pythia86Pythia4nextEi"));
  bool done = false;
  time_in_pythia += susygen::bench::cpu_seconds([&] { done = real(this, process); });
  return done;
}

namespace susygen::bench {

double seconds_in_pythia() { return time_in_pythia; }

double pythia_seconds_per_event(const PythiaJob& job) {
  Pythia8::Pythia pythia(PYTHIA_DATA, false);
  for (const char* setting : {"Print:quiet = on", "SLHA:verbose = 0", "Check:event = off"})
    pythia.readString(setting);
  for (const std::string& setting : job.settings) {
    if (!pythia.readString(setting)) throw std::runtime_error("Pythia refuses " + setting);
  }
  if (!pythia.init()) throw std::runtime_error("Pythia could not be started");
  Pythia8::LHAupFromPYTHIA8 lhe(&pythia.process, &pythia.info);
  if (!job.lhe.empty()) lhe.openLHEF(job.lhe.string());
  const double seconds = cpu_seconds([&] {
    std::optional<HepMC3::WriterAscii> hepmc;
    if (!job.hepmc.empty()) hepmc.emplace(job.hepmc.string()).set_precision(12);  // As ours.
    HepMC3::Pythia8ToHepMC3 converter;
    for (int i = 0; i < job.events; ++i) {
      if (!pythia.next()) continue;
      if (!job.lhe.empty()) {
        lhe.setEvent();
        lhe.eventLHEF(false);
      }
      if (!hepmc) continue;
      HepMC3::GenEvent event;
      converter.fill_next_event(pythia, &event);
      hepmc->write_event(event);
    }
  });
  return seconds / static_cast<double>(pythia.info.nAccepted());
}

}  // namespace susygen::bench
