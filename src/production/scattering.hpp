#pragma once

#include <memory>

#include "amplitude/hard_space.hpp"
#include "beam/collision.hpp"
#include "beam/photon_spectra.hpp"
#include "production/subprocess.hpp"

namespace susygen {

/// The differential cross section of any subprocess, from the beams to the cuts, for Monte Carlo.
class Scattering {
 public:
  /// The tree must have a diagram.
  Scattering(const Subprocess& subprocess, const Tree& tree, const Model& model,
             const BeamConfig& beams);

  struct Point {
    Collision collision;
    double hard_energy = 0;
    Momenta momenta;                     ///< In the laboratory, as if ISR were collinear.
    FourVector produced;                 ///< Their total, with the recoil from ISR.
    std::array<double, 2> helicities{};  ///< The means of the two partons.
  };

  const std::vector<BeamEffect>& effects() const { return effects_; }
  int channels() const { return space_->channels(); }
  int dimensions() const { return space_->dimensions() + static_cast<int>(effects_.size()); }

  /// In pb.
  class Integrand : public Multichannel::Integrand {
   public:
    explicit Integrand(const Scattering& scattering) : scattering_(scattering) {}

    double place(const Multichannel::Trial& trial, int lane) override;
    /// The polarised squares of the amplitudes.
    Lanes second_factors() override;
    const Point& point(int lane) const { return points_[lane]; }

   private:
    const Scattering& scattering_;
    std::array<Point, lanes> points_;
    LaneMomenta momenta_{};  // In the rest frame of each collision.
  };

  /// Draws the helicities of the partons and the escorts, and gives the amplitudes of the produced
  /// particles alone. The momenta may be in any frame.
  HelicityAmplitudes amplitudes(const Point& point, const Momenta& momenta, Random& random) const;

 private:
  double place(const Multichannel::Trial& trial, Point& point, Momenta& momenta) const;
  double draw_energy(std::span<const double> numbers, CollisionEnergy& energy) const;
  double weigh_photons(const CollisionEnergy& energy, Point& point) const;
  bool passes_cuts(const Point& point) const;
  int first_escort() const { return 2 + subprocess_.produced.size(); }

  Subprocess subprocess_;
  BeamConfig beams_;
  double lepton_mass_;
  double threshold_;
  std::vector<BeamEffect> effects_;
  std::array<PhotonSpectrum, 2> spectra_;
  std::shared_ptr<const HardSpace> space_;
  std::vector<Peak> resonances_;
  Tree tree_;
  int combinations_;
  double factor_;
  std::optional<StandardModel> qcd_;  // Set if the squarks' QCD factor applies.
};

}  // namespace susygen
