cmake_minimum_required(VERSION 3.21)
project(selection LANGUAGES CXX)

find_package(susygen REQUIRED)
add_executable(selection selection.cpp)
target_link_libraries(selection PRIVATE susygen::susygen)
