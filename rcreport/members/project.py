"""What the cover and the title block say."""

from rcreport.members.base import Fields, about
from rcreport.members.fields import Name, Text


class Project(Fields):
    title: Text | None = about("Of the project or the assignment", "name")
    number: Name | None = about("Job number")
    client: Text | None = about("On the cover")
    location: Text | None = about("On the cover")
    author: Text | None = about("Who made the calculation")
    checker: Text | None = about("Who checked it")
    date: Name | None = about("Printed as written; the clock is never read")
    revision: Name | None = about("Printed as written")
    logo: Text | None = about("An image under the input's folder")
    student: Text | None = about("Any of the coursework fields makes the cover a coursework cover")
    student_id: Name | None = about("Coursework")
    course: Text | None = about("Coursework")
    section: Name | None = about("Coursework")
    semester: Name | None = about("Coursework")
    instructor: Text | None = about("Coursework")
    institution: Text | None = about("Coursework")
