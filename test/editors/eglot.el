;; Mends and explores the file in IMP_PROGRAM with eglot, and prints what it sees.  -*- lexical-binding: t -*-

(defun imp-wait (test)
  (let ((deadline (+ (float-time) 60)))
    (while (not (funcall test))
      (when (> (float-time) deadline) (error "Timed out"))
      (accept-process-output nil 0.05))))

(defun imp-places (title items)
  (princ (format "%s: lines %s\n" title (mapcar (lambda (item) (xref-location-line (xref-item-location item))) items))))

(find-file (getenv "IMP_PROGRAM"))
;; A batch run has no command loop, and so is never idle and never ends a command.
(run-hooks 'post-command-hook)
(imp-wait #'eglot-managed-p)
(flymake-start)
(imp-wait #'flymake-diagnostics)
(let* ((problem (car (last (flymake-diagnostics))))
       (start (flymake-diagnostic-beg problem))
       (end (flymake-diagnostic-end problem)))
  (princ (format "problem: %s\n" (buffer-substring-no-properties start end)))
  (eglot-code-actions start end "quickfix" t)
  (goto-char start))
(princ (format "mended: %s\n" (buffer-substring-no-properties (line-beginning-position) (line-end-position))))
(eglot--signal-textDocument/didChange)
(imp-wait (lambda () (not (flymake-diagnostics))))
(imp-places "definition" (xref-backend-definitions 'eglot (xref-backend-identifier-at-point 'eglot)))
(imp-places "references" (xref-backend-references 'eglot (xref-backend-identifier-at-point 'eglot)))
