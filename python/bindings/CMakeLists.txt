find_package(Python 3.10 REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(COMMAND ${Python_EXECUTABLE} -m nanobind --cmake_dir OUTPUT_VARIABLE nanobind_ROOT
                OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
find_package(nanobind CONFIG REQUIRED)

nanobind_add_module(_core NB_SUPPRESS_WARNINGS module.cpp event_arrays.cpp)
target_link_libraries(_core PRIVATE susygen)

if(SKBUILD)
  # A wheel holds a whole installation in susygen/_native.
  set_target_properties(_core PROPERTIES INSTALL_RPATH "$ORIGIN/_native/lib")
  install(TARGETS _core LIBRARY DESTINATION ${SKBUILD_PLATLIB_DIR}/susygen)
  return()
endif()

# The build folder gets the same layout from links, so that edits to the sources act at once.
set(package ${PROJECT_BINARY_DIR}/python/susygen)
set_target_properties(_core PROPERTIES LIBRARY_OUTPUT_DIRECTORY ${package})
file(MAKE_DIRECTORY ${package}/_native/bin ${package}/_native/share/susygen)
file(GLOB entries CONFIGURE_DEPENDS ../susygen/*.py ../susygen/*.pyi ../susygen/gui ../susygen/plot)
foreach(entry ${entries})
  cmake_path(GET entry FILENAME name)
  file(CREATE_LINK ${entry} ${package}/${name} SYMBOLIC)
endforeach()
file(CREATE_LINK ${PROJECT_BINARY_DIR}/susygen ${package}/_native/bin/susygen SYMBOLIC)
file(CREATE_LINK ${PROJECT_SOURCE_DIR}/examples ${package}/_native/share/susygen/examples SYMBOLIC)
