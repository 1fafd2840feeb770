import platform

import pytest

from colourbench.workflow.store.records import cpu_model_in

X86 = "processor\t: 0\nmodel\t\t: 1\nmodel name\t: AMD EPYC 7R13 Processor\n"
ARM = "processor\t: 0\nCPU implementer\t: 0x41\nCPU part\t: 0xd0c\n"


@pytest.mark.parametrize(
    ("cpuinfo", "core", "expected"),
    [
        (X86, "znver3", "AMD EPYC 7R13 Processor"),
        (ARM, "neoverse-n1", "neoverse-n1"),
        ("model name\t: ARMv8 Processor rev 1 (v8l)\n" + ARM, "cortex-a72", "cortex-a72"),
        ("", "generic", platform.machine()),
    ],
)
def test_a_record_names_the_cpu_and_not_its_instruction_set(cpuinfo, core, expected):
    assert cpu_model_in(cpuinfo, core) == expected
