#!/usr/bin/env bash
# Make an installed copy run under wine 8: mend_wine.sh FOLDER. Windows needs none of this.
set -euo pipefail
python=$1/python
system=$WINEPREFIX/drive_c/windows/system32
tools=x86_64-w64-mingw32
cd "$WINEPREFIX"

rm "$python/_wmi.pyd"

# Packages written in Rust load a library that wine lacks. An older function does the same job.
printf 'LIBRARY bcryptprimitives.dll\nEXPORTS\nProcessPrng = advapi32.SystemFunction036\n' >random.def
$tools-ld --shared --entry=0 random.def -o "$system/bcryptprimitives.dll"

# Wine's C library aborts on the parts of a complex number. NumPy is pointed at a library with a
# name of the same length, which has those functions and passes on all the others.
usual=api-ms-win-crt-math-l1-1-0.dll
ours=for-ms-win-crt-math-l1-1-0.dll
numpy=$(echo "$python"/packages/numpy/_core/_multiarray_umath*.pyd)
$tools-as -o parts.o <<'END'
.globl crealf, cimagf, creal, cimag, creall, cimagl
cimagf: shr $32, %rcx
crealf: movd %ecx, %xmm0; ret
cimag: cimagl: add $8, %rcx
creal: creall: movsd (%rcx), %xmm0; ret
END
{
    printf 'LIBRARY %s\nEXPORTS\n' $ours
    $tools-objdump -p "$numpy" | sed -n "/DLL Name: $usual/,/^\$/p" |
        awk 'NR > 2 && NF { print $3 ~ /^c(real|imag)/ ? $3 : $3 " = ucrtbase." $3 }'
} >math.def
$tools-ld --shared --entry=0 math.def parts.o -o "$system/$ours"
LC_ALL=C sed -i "s/$usual/$ours/" "$numpy"
