"""The paper's idea in short chapters. The visitor's own graph stays as it is."""

from arrival.teaching.chapters import LECTURE, WRITE, current_address
from arrival.ui.common.toolbar import page_messages
from arrival.ui.learn.course import show_course
from arrival.ui.learn.lecture import show_lecture
from arrival.ui.learn.write import write_lesson
from arrival.ui.shell import current_lab

lab = current_lab()
lab.newcomer = False
address = current_address(lab.settings.topic, lab.settings.chapter)
if address == WRITE:
    write_lesson(lab)
elif address == LECTURE:
    show_lecture(lab)
else:
    show_course(lab, address, page_messages(lab))
