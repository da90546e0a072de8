"use client";

import { type ReactNode, useState } from "react";
import { Select } from "@/ui/kit/form";

interface Choice {
  id: string;
  title: string;
  lessons: (readonly [id: string, title: string])[];
}

export function LessonPicker({ courses }: { courses: Choice[] }): ReactNode {
  const [courseId, setCourseId] = useState(courses[0]?.id);
  return (
    <>
      <Select
        label="Course"
        name="courseId"
        value={courseId}
        options={courses.map(({ id, title }) => [id, title])}
        onChange={({ target }) => setCourseId(target.value)}
      />
      <Select
        key={courseId}
        label="Lesson"
        name="lessonId"
        options={courses.find(({ id }) => id === courseId)?.lessons ?? []}
      />
    </>
  );
}
