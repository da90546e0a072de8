import { writeParsedLessons } from "@/hosts/server/library/parsed-lessons";
import { BUNDLED_COURSE, PARSED_LESSONS } from "@/hosts/server/paths";

writeParsedLessons(BUNDLED_COURSE, PARSED_LESSONS);
