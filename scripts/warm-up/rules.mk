define tool
$(1): src/main.c src/util.h
	$$(CC) $$(CFLAGS) -o $$@ $$<
endef
$(foreach name,$(TOOLS),$(eval $(call tool,$(name))))

CROSS := $(shell if arm-none-eabi-gcc --version 2>&1 | grep -q gcc; then echo arm-none-eabi-; else echo "none" 1>&2; exit 1; fi)
BOARD = demo # the only one
RELEASE := $(VERSION)
VERSION = $(shell git describe --tags 2>/dev/null || echo 0.1)

WARNINGS = -Wall
WARNINGS += -Wextra
WARNINGS += -Wshadow
WARNINGS += -Wformat
WARNINGS += $(shell $(CC) -Wundef -E -x c /dev/null >/dev/null 2>&1 && echo -Wundef)
ifeq ($(JOBS),1)
WARNINGS += -pipe
endif
JOBS := 4

firmware: board.bin table.h table.o notes.html

board.elf: src/start.o src/main.o board.ld
	$(CROSS)ld -T board.ld -o $@ src/start.o src/main.o table.o $(LDFLAG)
	$(CROSS)objdump -S $@ > board.lst

%.bin: %.elf
	$(CROSS)objcopy -O binary $< $@.tmp
	mv $@.tmp $@

.S.o:
	$(CC) $(WARNINGS) -MD -MF $@.d -c -o $@ $<

%.pdf: %.tex
	pdflatex $<

table.h: src/table.py
	python3 src/table.py src/util.h > $@
	touch table.stamp

table.o: table.c
	gcc $(WARNINGS) -I. -c table.c

notes.html: notes.md local.cfg
	(cd src && ln -sf ../notes.md .) && pandoc notes.md -o $@

index.txt: $(wildcard docs/[A-Z]*) src/*.h
	mkdir -p out
	cp $^ out; echo $(wildcard out/*) > $@

.PRECIOUS: %.elf

dist:
	@name=app-`date +%F`; count=$$(ls src | wc -l); \
	test "$$count" -gt 0 && tar czf "$${name}.tar.gz" src $(EXTRA_FILES)
	make -C docs html
	rm -f $(BUILD_DIR)/*.o
