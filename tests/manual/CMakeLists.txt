# The manual's C is compiled as a user would, so it cannot load a library with sanitizers.
if(NSPARQL_SANITIZE OR NOT NSPARQL_BENCH)
    return()
endif()

find_program(PYTHON3 python3 REQUIRED)
add_test(NAME manual_pages
    COMMAND ${PYTHON3} ${CMAKE_CURRENT_SOURCE_DIR}/check.py --build ${PROJECT_BINARY_DIR})
add_test(NAME manual_check
    COMMAND ${PYTHON3} -B ${CMAKE_CURRENT_SOURCE_DIR}/test_check.py ${PROJECT_BINARY_DIR})
add_test(NAME manual_keys
    COMMAND ${PYTHON3} -B ${CMAKE_CURRENT_SOURCE_DIR}/test_keys.py ${PROJECT_BINARY_DIR})
set_tests_properties(manual_pages manual_check manual_keys PROPERTIES TIMEOUT 600)
