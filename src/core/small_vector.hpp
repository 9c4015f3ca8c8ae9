#pragma once

#include <algorithm>
#include <array>
#include <initializer_list>
#include <stdexcept>

namespace susygen {

/// A vector of bounded size that never allocates.
template <class T, int capacity>
class SmallVector {
 public:
  SmallVector() = default;
  SmallVector(std::initializer_list<T> items) {
    for (const T& item : items) push_back(item);
  }

  void push_back(const T& item) { grow() = item; }
  /// Adds an item for the caller to fill in, which saves a copy.
  T& grow() {
    if (size_ == capacity) throw std::length_error("SmallVector is full");
    return items_[size_++];
  }
  void pop_back() { --size_; }

  int size() const { return size_; }
  bool empty() const { return size_ == 0; }
  T& operator[](int i) { return items_[i]; }
  const T& operator[](int i) const { return items_[i]; }
  T* begin() { return items_.data(); }
  T* end() { return items_.data() + size_; }
  const T* begin() const { return items_.data(); }
  const T* end() const { return items_.data() + size_; }

  template <class Less>
  void sort(Less less) {
    for (int i = 1; i < size_; ++i) {
      for (int j = i; j > 0 && less(items_[j], items_[j - 1]); --j) {
        std::swap(items_[j], items_[j - 1]);
      }
    }
  }

  friend bool operator==(const SmallVector& a, const SmallVector& b) {
    return std::equal(a.begin(), a.end(), b.begin(), b.end());
  }
  friend bool operator<(const SmallVector& a, const SmallVector& b) {
    return std::lexicographical_compare(a.begin(), a.end(), b.begin(), b.end());
  }

 private:
  std::array<T, capacity> items_{};
  int size_ = 0;
};

}  // namespace susygen
