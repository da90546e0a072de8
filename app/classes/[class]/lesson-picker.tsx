"use client";

import { type ReactNode, useState } from "react";
import { Select } from "@/ui/kit/form";

interface Choice {
  id: string;
  title: string;
  lessons: (readonly [id: string, title: string])[];
}

export function LessonPicker({
  names,
  courses,
}: {
  names: [course: string, lesson: string];
  courses: Choice[];
}): ReactNode {
  const [courseId, setCourseId] = useState(courses[0]?.id);
  return (
    <>
      <Select
        label="Course"
        name={names[0]}
        value={courseId}
        options={courses.map(({ id, title }) => [id, title])}
        onChange={({ target }) => setCourseId(target.value)}
      />
      <Select
        key={courseId}
        label="Lesson"
        name={names[1]}
        options={courses.find(({ id }) => id === courseId)?.lessons ?? []}
      />
    </>
  );
}
