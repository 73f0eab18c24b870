# Links the gescope recorder into every executable of the calling directory and those below it.
# Add this line anywhere after project():
#
#     find_package(gescope REQUIRED)
#
# Set GESCOPE_TARGETS to choose the executables. -DGESCOPE=OFF builds without the recorder.

if(CMAKE_VERSION VERSION_LESS 3.19)
  set(gescope_FOUND FALSE)
  set(gescope_NOT_FOUND_MESSAGE "gescope needs CMake 3.19 or later")
  return()
endif()

cmake_policy(PUSH)
cmake_policy(VERSION 3.19)

option(GESCOPE "Link the gescope recorder" ON)

function(_gescope_add_to target)
  set(home "${CMAKE_CURRENT_FUNCTION_LIST_DIR}")
  get_target_property(type ${target} TYPE)
  get_target_property(done ${target} GESCOPE_ADDED)
  if(done OR NOT type MATCHES "^(EXECUTABLE|STATIC_LIBRARY|OBJECT_LIBRARY)$")
    return()
  endif()
  set_property(TARGET ${target} PROPERTY GESCOPE_ADDED TRUE)
  set_property(TARGET ${target} APPEND PROPERTY INCLUDE_DIRECTORIES "${home}")
  if(NOT GESCOPE)
    return()
  endif()
  if(type STREQUAL "EXECUTABLE" AND GESCOPE_TARGETS AND NOT target IN_LIST GESCOPE_TARGETS)
    return()
  endif()
  set_property(TARGET ${target} APPEND PROPERTY COMPILE_DEFINITIONS GESCOPE)
  if(type STREQUAL "EXECUTABLE")
    # The recorder goes before every library, so that each library's import stubs stay together.
    set_property(TARGET ${target} APPEND PROPERTY LINK_OPTIONS
      "-Wl,@${home}/gescope.wrap" "-Wl,-u,__wrap_main" "${home}/libgescope.a")
    set_property(TARGET ${target} APPEND PROPERTY LINK_LIBRARIES
      pspgum pspgu pspge pspdisplay pspctrl pspdmac m)
  endif()
endfunction()

function(_gescope_add_below directory)
  get_directory_property(targets DIRECTORY "${directory}" BUILDSYSTEM_TARGETS)
  get_directory_property(children DIRECTORY "${directory}" SUBDIRECTORIES)
  foreach(target IN LISTS targets)
    _gescope_add_to(${target})
  endforeach()
  foreach(child IN LISTS children)
    _gescope_add_below("${child}")
  endforeach()
endfunction()

cmake_language(DEFER CALL _gescope_add_below "${CMAKE_CURRENT_SOURCE_DIR}")

cmake_policy(POP)
