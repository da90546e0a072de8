"use client";

import { type ReactNode, useState } from "react";
import { Select } from "@/ui/kit/form";

interface Props {
  courseField: string;
  lessonField: string;
  courses: { id: string; title: string; lessons: (readonly [id: string, title: string])[] }[];
}

export function LessonPicker({ courseField, lessonField, courses }: Props): ReactNode {
  const [courseId, setCourseId] = useState(courses[0]?.id);
  return (
    <>
      <Select
        label="Course"
        name={courseField}
        value={courseId}
        options={courses.map(({ id, title }) => [id, title])}
        onChange={({ target }) => setCourseId(target.value)}
      />
      <Select
        key={courseId}
        label="Lesson"
        name={lessonField}
        options={courses.find(({ id }) => id === courseId)?.lessons ?? []}
      />
    </>
  );
}
