"""A class of three as each platform exports it. Students 1, 2 and 3 score 10, 5 and 2."""

import csv
import io

import openpyxl
from support import example

PROBLEM = example(
    "flanged-aci", {"marks": {"tendon_stress": 2, "block_depth": 3, "nominal_moment": 5}}
)
TOTALS = {"1": 10, "2": 5, "3": 2}

ROSTERS = {
    "Moodle": """\
First name,Last name,ID number,Institution,Department,Email address,Course total (Real)
Student,One,1,,,s1@example.edu,-
Student,Two,2,,,s2@example.edu,-
Student,Three,3,,,s3@example.edu,-
""",
    "Canvas": """\
Student,ID,SIS User ID,SIS Login ID,Section,Week 3 (771),Current Score
,,,,,Manual Posting,
    Points Possible,,,,,10.00,(read only)
"One, Student",501,1,s1@example.edu,CÉ 1,,
"Two, Student",502,2,s2@example.edu,CÉ 1,,
"Three, Student",503,3,s3@example.edu,CÉ 1,,
"Student, Test",599,,abc123,CÉ 1,,
""",
    "Blackboard": """\
Last Name,First Name,Username,Student ID,Last Access,Availability,Week 3 [Total Pts: 10 Score] |88
One,Student,s1@example.edu,1,2026-12-21 09:00:00,Yes,
Two,Student,s2@example.edu,2,2026-12-21 09:00:00,Yes,
Three,Student,s3@example.edu,3,,Yes,
Staff_PreviewUser,Staff,staff_previewuser,,,Yes,
""",
}

ANSWERS = {
    "by part": """\
id,Q1,Q2,Q3
1,236 ksi,10.6 in,23660 kip-in
2,236 ksi,10.6 in,
3,236 ksi,idk,
""",
    "Microsoft Forms": """\
ID,Start time,Completion time,Email,Name,Student number,tendon_stress (ksi),block_depth (in),\
nominal_moment (kip*in),Points - nominal_moment (kip*in)
1,12/21/26 9:00:00,12/21/26 9:20:00,s3@example.edu,Student Three,3,236,,,
2,12/21/26 9:05:00,12/21/26 9:30:00,s2@example.edu,Student Two,2,236,10.6,,
3,12/21/26 9:10:00,12/21/26 9:40:00,s1@example.edu,Student One,1,1,2,3,
4,12/21/26 9:50:00,12/21/26 10:05:00,s1@example.edu,Student One,1,236,10.6,23660,
""",
    "Microsoft Forms in German": """\
ID,Startzeit,Fertigstellungszeit,E-Mail,Name,Q1,Q2,Q3
1,21.12.26 9:00:00,21.12.26 9:20:00,s3@example.edu,,236,,
2,21.12.26 9:05:00,21.12.26 9:30:00,s2@example.edu,,236,10.6,
3,21.12.26 9:10:00,21.12.26 9:40:00,s1@example.edu,,236,10.6,23660
""",
    "Google Forms": """\
Timestamp,Username,Total score,Q1 (ksi),Q1 (ksi) [Score],Q2: block depth,\
What is the nominal moment in kip*ft?
2026/12/21 1:10:00 PM GMT+1,S1@Example.edu,0.00 / 0,236,-- / 0,10.6,1972
2026/12/21 11:10:00 AM GMT+1,s1@example.edu,0.00 / 0,100,-- / 0,,
2026/12/21 9:10:00 AM GMT+1,s2@example.edu,0.00 / 0,236,-- / 0,10.6,
2026/12/21 9:15:00 AM GMT+1,s3@example.edu,0.00 / 0,236,-- / 0,,
""",
    "Moodle": """\
Last name,First name,ID number,Email address,State,Started on,Completed,Grade/10.00,Response 1,\
Right answer 1
One,Student,1,s1@example.edu,Finished,21 December 2026 9:00 AM,21 December 2026 9:20 AM,10.00,\
part 1: 236; part 2: 10.6; part 3: 23660,part 1: 236; part 2: 10.6; part 3: 23660
Two,Student,2,s2@example.edu,Finished,21 December 2026 9:00 AM,21 December 2026 9:20 AM,5.00,\
part 1: 236; part 2: 10.6; part 3: ,part 1: 236; part 2: 10.6; part 3: 23660
Two,Student,2,s2@example.edu,In progress,22 December 2026 9:00 AM,-,-,\
part 1: 1; part 2: ; part 3: ,part 1: 236; part 2: 10.6; part 3: 23660
Three,Student,3,s3@example.edu,Finished,21 December 2026 9:00 AM,21 December 2026 9:20 AM,2.00,\
part 1: 236; part 2: ; part 3: ,part 1: 236; part 2: 10.6; part 3: 23660
Overall average,,,,,,,5.67,,
""",
    "Moodle with a question for each part": """\
Surname,First name,Email address,State,Response 1,Response 2,Response 3
One,Student,s1@example.edu,Finished,236,10.6,23660
Two,Student,s2@example.edu,Finished,236,10.6,-
Three,Student,s3@example.edu,Finished,236,-,-
""",
    "Canvas": """\
name,id,sis_id,section,section_id,submitted,attempt,91: Q1,2.0,92: Find the block depth.,3.0,\
93: nominal_moment,5.0,n correct,score
Student One,501,1,CE 1,7,2026-12-21 09:20:00 UTC,2,236,2,10.6,3,23660,5,3,10
Student One,501,1,CE 1,7,2026-12-21 09:20:00 UTC,1,236,2,,0,,0,1,2
Student Two,502,2,CE 1,7,2026-12-21 09:20:00 UTC,1,236,2,10.6,3,,0,2,5
Student Three,503,3,CE 1,7,2026-12-21 09:20:00 UTC,1,236,2,,0,,0,1,2
Test Student,599,,CE 1,7,2026-12-20 09:20:00 UTC,1,236,2,,0,,0,1,2
""",
    "Canvas New Quizzes": """\
Name,ID,SISID,SectionIDs,Submitted,Attempt,ItemID,Q1 in ksi,EarnedPoints,Status,Q2,EarnedPoints,\
Q3,EarnedPoints,OverallScore
Student One,501,1,7,2026-12-21 09:20:00 UTC,1,91,236,2,Graded,10.6,3,23660,5,10
Student Two,502,2,7,2026-12-21 09:20:00 UTC,1,91,236,2,Graded,10.6,3,,0,5
Student Three,503,3,7,2026-12-21 09:20:00 UTC,1,91,236,2,Graded,,0,,0,2
""",
    "Blackboard, questions in random order": """\
Username,Last Name,First Name,Question ID 1,Question 1,Answer 1,Auto Score 1,Question 2,Answer 2,\
Question 3,Answer 3
s1@example.edu,One,Student,Question ID 1,<p>Q3</p>,23660,5,Q1,<p>236</p>,Q2,10.6
s2@example.edu,Two,Student,Question ID 1,Q1,236,2,Q2,10.6,Q3,<Unanswered>
s3@example.edu,Three,Student,Question ID 1,Q2,<Unanswered>,0,Q3,<Unanswered>,Q1,236
""",
    "Blackboard, by question and user": """\
Username,Last Name,First Name,Question ID,Question,Answer,Possible Points
s1@example.edu,One,Student,Question ID 1,Q1,236,2
s1@example.edu,One,Student,Question ID 2,Q2,10.6,3
s1@example.edu,One,Student,Question ID 3,Q3,23660,5
s2@example.edu,Two,Student,Question ID 1,Q1,236,2
s2@example.edu,Two,Student,Question ID 2,Q2,10.6,3
s3@example.edu,Three,Student,Question ID 1,Q1,236,2
""",
}


def table(text):
    return list(csv.reader(io.StringIO(text)))


def saved(path, rows, encoding="utf-8", separator=","):
    if encoding == "xlsx":
        book = openpyxl.Workbook()
        for row in rows:
            book.active.append([int(cell) if cell.isdecimal() else cell for cell in row])
        book.save(path)
    else:
        with path.open("w", encoding=encoding, newline="") as file:
            csv.writer(file, delimiter=separator).writerows(rows)
    return path
