/** The pages of the site, and its search. */
package soomp.course.internal.site;
